"""End and edge conditions, and the names that engineers give them."""

from xlfg.errors import input_error, quoted

_SYNONYMS = {
    "pinned": "pin, simple, simply supported, supported, hinged, hinge, roller, "
    "шарнір, шарнірний, шарнірне, шарнірна, шарнірно, шарнірне опирання, шарнірна опора, шарнир",
    "fixed": "clamped, clamp, built in, encastre, защемлення, защемлений, защемлена, "
    "затиснутий, затиснута, затиснення, жорстке защемлення, жорсткий, защемление, заделка",
    "free": "вільний, вільна, вільне, вільний край, вільний кінець, свободный",
    "guided": "sliding, slider, ковзний, ковзне защемлення, ковзне затиснення",
}
ENDS = tuple(_SYNONYMS)
_NAMES = {word: end for end, words in _SYNONYMS.items() for word in (end, *words.split(", "))}


def end_condition(value: object, name: str) -> str:
    """One of `ENDS`, from any of its spellings.

    >>> end_condition(" Simply-supported", "left_end")
    'pinned'
    """
    if isinstance(value, str):
        end = _NAMES.get(value) or _NAMES.get(" ".join(value.casefold().replace("-", " ").split()))
        if end:
            return end
    shown = "an empty cell" if value is None else quoted(value)
    raise input_error(name, f"{shown} is not an end condition. Use pinned, fixed, free or guided.")
