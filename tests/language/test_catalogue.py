"""Every catalogue fits the source. `python -m tests.language.catalogue update` brings them in step."""

import io
import string

import pytest
from babel.messages.catalog import Catalog
from babel.messages.pofile import write_po

from tests.language import catalogue
from xlfg import language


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


def test_translations_keep_their_placeholders(translations):
    assert [t for t, other in translations.items() if other and placeholders(t) != placeholders(other)] == []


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
