"""End and edge conditions, and the names that engineers give them."""

from xlfg.errors import did_you_mean, input_error, quoted
from xlfg.language import tr

_SYNONYMS = {
    "pinned": "pin, simple, simply supported, simple support, supported, hinged, hinge, roller, ss, "
    "шарнірно рухома, шарнірно нерухома, вільно обпертий, шарнирно подвижная, шарнирно неподвижная, "
    "свободное опирание, "
    "шарнір, шарнірний, шарнірне, шарнірна, шарнірно, шарнірне опирання, шарнірне обпирання, "
    "шарнірне спирання, шарнірне закріплення, шарнірно обпертий, шарнірно опертий, шарнірна опора, "
    "вільне обпирання, шарнир, шарнирный, шарнирное, шарнирно, шарнирное опирание, шарнирная опора",
    "fixed": "fix, fully fixed, жорстко, clamped, clamp, built in, encastre, encastré, защемлення, "
    "защемлений, защемлена, затиснутий, затиснута, затиснення, жорстке защемлення, жорстке затиснення, "
    "жорстке закріплення, закладення, жорсткий, жорстке, защемление, жесткое защемление, заделка, "
    "жесткая заделка",
    "free": "unsupported, вільний, вільна, вільне, свободный",
    "guided": "sliding, slider, sliding clamp, ковзний, ковзне защемлення, ковзне затиснення, "
    "скользящая заделка",
}
ENDS = tuple(_SYNONYMS)
_NAMES = {word: end for end, words in _SYNONYMS.items() for word in (end, *words.split(", "))}
_NOUNS = ("end", "edge", "support", "кінець", "край", "опора", "конец")


def end_condition(value: object, name: str) -> str:
    """One of `ENDS`, from any of its spellings.

    >>> end_condition(" Simply-supported", "left_end")
    'pinned'
    """
    if isinstance(value, str):
        if value in ENDS:
            return value
        words = value.casefold().replace("-", " ").replace("_", " ").replace("ё", "е").split()
        short = words[:-1] if words[-1:] and words[-1] in _NOUNS else words
        if end := _NAMES.get(" ".join(words)) or _NAMES.get(" ".join(short)):
            return end
    raise input_error(
        name,
        "{word} is not an end condition.{hint} Use pinned, fixed, free or guided.",
        word=tr("an empty cell") if value is None else quoted(value),
        hint=did_you_mean(value or "", _NAMES),
    )
