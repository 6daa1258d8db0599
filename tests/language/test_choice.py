import os
import subprocess
import sys

import pytest

from xlfg import language


def test_the_languages_are_those_with_a_catalogue():
    assert language.available() == ("en", "uk")


def test_an_override_comes_first_then_the_variable_then_the_record(monkeypatch):
    assert language.current() == "en"
    language.record("uk_UA.UTF-8")
    assert language.current() == "uk"
    monkeypatch.setenv("XLFG_LANGUAGE", "EN")
    assert language.current() == "en"
    with language.speaking("uk"):
        assert language.current() == "uk"
    assert language.current() == "en"


def test_a_later_process_follows_the_record():
    language.record("uk")
    script = "from xlfg import language; print(language.current())"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "uk"


def test_the_record_of_the_tests_is_not_the_users(monkeypatch):
    ours = language.record_path()
    monkeypatch.delenv("XLFG_SETTINGS")
    assert language.record_path() != ours
    assert language.record_path().parts[-2:] == ("xlfg", "language.txt")


def test_an_unknown_language_is_refused_and_the_record_stays():
    language.record("uk")
    with language.speaking("en"), pytest.raises(language.UnknownLanguage, match=r"'\.\./de'.*en, uk"):
        language.record("../de")
    assert os.listdir(language.record_path().parent) == ["language.txt"]
    assert language.current() == "uk"


@pytest.mark.parametrize(
    ("content", "code"), [(b"", "en"), (b"de", "en"), (b"\xff\xfe\x00", "en"), (b"\xef\xbb\xbfUK\r\n", "uk")]
)
def test_a_damaged_record_or_variable_does_not_stop_the_cells(monkeypatch, content, code):
    monkeypatch.setenv("XLFG_LANGUAGE", "klingon")
    language.record_path().write_bytes(content)
    language.recorded.cache_clear()
    assert language.current() == code


@pytest.mark.parametrize(("name", "code"), [("uk_UA.UTF-8", "uk"), ("de_DE", "en"), ("C", "en"), ("", "en")])
def test_the_language_of_a_unix_desktop(monkeypatch, name, code):
    monkeypatch.setattr(sys, "platform", "linux")
    for variable in ("LANGUAGE", "LC_ALL", "LC_MESSAGES"):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setenv("LANG", name)
    assert language.of_system() == code


@pytest.mark.parametrize(("number", "code"), [(0x0422, "uk"), (0x0409, "en"), (0x0407, "en"), (0, "en")])
def test_the_language_of_windows(monkeypatch, number, code):
    import ctypes
    from types import SimpleNamespace

    kernel = SimpleNamespace(GetUserDefaultUILanguage=lambda: number)
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        patch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
        assert language.of_system() == code
