"""End and edge conditions, and the names that engineers give them."""

from xlfg.errors import did_you_mean, input_error, quoted
from xlfg.language import tr

_SYNONYMS = {
    "pinned": "pin, simple, simply supported, simple support, supported, hinged, hinge, roller, "
    "шарнір, шарнірний, шарнірне, шарнірна, шарнірно, шарнірне опирання, шарнірне обпирання, "
    "шарнірне спирання, шарнірне закріплення, шарнірно обпертий, шарнірно опертий, шарнірна опора, "
    "вільне обпирання, шарнир, шарнирный, шарнирное, шарнирно, шарнирное опирание, шарнирная опора",
    "fixed": "fix, fixed end, fixed support, clamped, clamp, built in, encastre, encastré, защемлення, "
    "защемлений, защемлена, затиснутий, затиснута, затиснення, жорстке защемлення, жорстке затиснення, "
    "жорстке закріплення, закладення, жорсткий, жорстке, защемление, жесткое защемление, заделка, "
    "жесткая заделка",
    "free": "free end, free edge, unsupported, вільний, вільна, вільне, вільний край, вільний кінець, "
    "свободный, свободный край, свободный конец",
    "guided": "sliding, slider, sliding clamp, ковзний, ковзне защемлення, ковзне затиснення, "
    "скользящая заделка",
}
ENDS = tuple(_SYNONYMS)
_NAMES = {word: end for end, words in _SYNONYMS.items() for word in (end, *words.split(", "))}


def end_condition(value: object, name: str) -> str:
    """One of `ENDS`, from any of its spellings.

    >>> end_condition(" Simply-supported", "left_end")
    'pinned'
    """
    if isinstance(value, str):
        words = value.casefold().replace("-", " ").replace("_", " ").replace("ё", "е").split()
        if end := _NAMES.get(" ".join(words)):
            return end
    raise input_error(
        name,
        "{word} is not an end condition.{hint} Use pinned, fixed, free or guided.",
        word=tr("an empty cell") if value is None else quoted(value),
        hint=did_you_mean(value or "", _NAMES),
    )
