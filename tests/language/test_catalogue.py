"""Every catalogue fits the source. `python -m tests.language.catalogue update` brings them in step."""

import ast
import io
import string

import pytest
from babel.messages.catalog import Catalog
from babel.messages.pofile import write_po

from tests.language import catalogue
from xlfg import language
from xlfg.cells.arguments import MAX_HELP
from xlfg.udfs.catalogue import FUNCTIONS


@pytest.fixture(scope="module", params=language.available()[1:])
def code(request):
    return request.param


@pytest.fixture(scope="module")
def translations(code):
    return catalogue.translations(code)


def placeholders(text):
    """A translation may drop the thousands comma of {count:,}, which its readers would take for a decimal."""
    fields = string.Formatter().parse(text)
    return {(name, form.replace(",", ""), kind) for _, name, form, kind in fields if name is not None}


@pytest.fixture(scope="module")
def texts():
    return catalogue.texts()


def test_every_text_is_translated(code, texts):
    finished = language.read_catalogue((language.CATALOGUES / f"{code}.po").read_text("utf-8"))
    assert [text for text in texts if text not in finished] == []


def test_no_entry_is_stale(translations, texts):
    assert [text for text in translations if text not in texts] == []


def test_translations_keep_their_placeholders(translations):
    assert [t for t, other in translations.items() if other and placeholders(t) != placeholders(other)] == []


def test_no_text_is_put_together_before_it_is_translated():
    def is_built(node):
        if isinstance(node, ast.IfExp):
            return is_built(node.body) or is_built(node.orelse)
        formats = isinstance(node, ast.Call) and getattr(node.func, "attr", "") in ("format", "join")
        return formats or isinstance(node, ast.JoinedStr | ast.BinOp)

    assert [f"{file}:{node.lineno}" for file, node in catalogue.marked() if is_built(node)] == []


def test_the_quick_reader_agrees_with_babel(code, translations):
    text = (language.CATALOGUES / f"{code}.po").read_text("utf-8")
    assert language.read_catalogue(text) == {t: other for t, other in translations.items() if other}


def test_the_quick_reader_takes_what_an_editor_writes():
    finished = {'A "long" text\\ with\ttabs,\nand lines. ' * 4: "Довгий\nтекст. " * 9, "fuzzy": "нечіткий"}
    edited = Catalog("uk")
    edited.add("Doubtful", "Сумнівно", flags=["fuzzy"])
    edited.add("Untranslated", "")
    for english, translated in finished.items():
        edited.add(english, translated, [("fuzzy.py", 1)], user_comments=["A note."])
    edited.obsolete["Old"] = Catalog().add("Old", "Старе")
    file = io.BytesIO()
    write_po(file, edited, width=40)
    assert language.read_catalogue(file.getvalue().decode()) == finished


def test_the_help_fits_the_function_wizard(code):
    with language.speaking(code):
        texts = [language.tr(function.help) for function in FUNCTIONS.values()]
        texts += [arg.described for function in FUNCTIONS.values() for arg in function.args]
    assert [text for text in texts if len(text) > MAX_HELP] == []


def test_ukrainian_numbers_have_no_thousands_comma():
    fields = (
        field for text in catalogue.translations("uk").values() for field in string.Formatter().parse(text)
    )
    assert [name for _, name, form, _ in fields if form and "," in form] == []
