"""The language of messages, help and sheets. Each is a gettext catalogue in `locale/`."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

CATALOGUES = Path(__file__).with_name("locale")

_chosen: list[str] = []


def current() -> str:
    return _chosen[-1] if _chosen else os.environ.get("XLFG_LANGUAGE") or "en"


@contextmanager
def speaking(language: str) -> Iterator[None]:
    _chosen.append(language)
    try:
        yield
    finally:
        _chosen.pop()


@cache
def _translations(language: str) -> dict[str, str]:
    path = CATALOGUES / f"{language}.po"
    if not path.is_file():
        return {}
    from babel.messages.pofile import read_po

    with path.open("rb") as file:
        return {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id and entry.string}


def tr(text: str, /, **values: object) -> str:
    """`text` in the current language, with `values` in its {placeholders}. Give whole sentences.

    >>> tr("The span is {span:g}.", span=4.0)
    'The span is 4.'
    """
    text = _translations(current()).get(text, text)
    return text.format(**values) if values else text


def translatable(text: str) -> str:
    """Marks a constant for the catalogues. Whoever shows it calls `tr`, when the language is known."""
    return text
