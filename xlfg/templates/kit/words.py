"""Units, and the words that cell functions take or give, in the workbook's language."""

import re

from xlfg.language import tr, translatable

# A translation of these must be one of the words that the functions read.
ENDS = (translatable("pinned"), translatable("fixed"), translatable("free"), translatable("guided"))
ITEM_KINDS = (
    *(translatable("force"), translatable("moment"), translatable("load"), translatable("spring")),
    *(translatable("rotspring"), translatable("support"), translatable("hinge")),
)
YES_NO = (translatable("yes"), translatable("no"))
ACTION_TYPES = (translatable("permanent"), translatable("long-term"), translatable("short-term"))
# The functions know these in English only: see Pane.translated and Pane.in_english.
LAW_KINDS = (
    translatable("linear"),
    translatable("parabolic"),
    translatable("power"),
    translatable("exponential"),
)
ANSWERS = (
    *(translatable("soil"), translatable("contact"), translatable("left"), translatable("right")),
    *(translatable("mid-span"), translatable("quarter point")),
    *(translatable("symmetric"), translatable("antisymmetric")),
)
WORDS = (*ENDS, *ITEM_KINDS, *YES_NO, *ACTION_TYPES, *LAW_KINDS, *ANSWERS)
_UNITS = (
    *(translatable("m"), translatable("mm"), translatable("kN"), translatable("kPa"), translatable("MPa")),
    *(translatable("t"), translatable("kg"), translatable("s"), translatable("ms"), translatable("Hz")),
    translatable("rad"),
)
_LETTERS = re.compile(r"[A-Za-z]+")


def word(value: object) -> object:
    """A drop-down's choice. One that the functions read only in English stays so."""
    return tr(value) if isinstance(value, str) and value in WORDS else value


def unit(text: str) -> str:
    """Translates a unit such as "kN·m/m". Other text stays as it is."""
    known = all(letters in _UNITS for letters in _LETTERS.findall(text))
    return _LETTERS.sub(lambda letters: tr(letters[0]), text) if known else text


def with_unit(text: str) -> str:
    """Translates the unit that ends a heading such as "M, kN·m"."""
    name, comma, last = text.rpartition(", ")
    return name + comma + unit(last) if comma else text


def item_headers() -> tuple[str, ...]:
    return tr("kind"), tr("position"), tr("value"), tr("end position"), tr("end value")
