"""What the words of a heading say that its column holds."""

import re
from collections.abc import Collection
from unicodedata import normalize

from xlfg.cells.headings import WORDS
from xlfg.cells.values import Cell
from xlfg.cells.vocabulary import HEADINGS, key

# x1, q₂, xa and хк are the two ends of a load.
_NUMBERED = re.compile(r"(.*?)([012])|([xхrqpw])([aаbнпк])")
_FROM_FAR_END = re.compile(r"from (?:the )?right|від прав|от прав", re.IGNORECASE)
# These say nothing of the column: "distance to the load", "load per unit length".
_ASIDE = re.compile(r"(?<=\w) (?:to|до)(?= \w)| (?:per|на одиницю|на единицу) .*", re.IGNORECASE)
_PLACES = {"position", "end position", "length", "time"}


def _said(name: str) -> set[str]:
    """All that the words of a heading say."""
    if whole := HEADINGS.get(key(name)):
        return set(whole)
    said: set[str] = set()
    for word in WORDS.findall(_ASIDE.sub("", name)):
        said |= HEADINGS.get(key(word), set())
        if key(word) not in HEADINGS and (found := _NUMBERED.fullmatch(normalize("NFKC", word).lower())):
            stem, mark = found[1] or found[3] or "", found[2] or found[4]
            said |= HEADINGS.get(key(stem), set())
            if mark != "0" and (not stem or key(stem) in HEADINGS):
                said.add("end" if mark in "2bк" else "start")
    return said


def meanings(name: str, roles: Collection[str]) -> set[str]:
    """Which of `roles` a column under this heading could have."""
    if exact := {role for role in roles if key(role) == key(name)} - {"position", "value"}:
        return exact
    said = _said(name)
    if "diameter" in said or "duration" in said or _FROM_FAR_END.search(name):
        return set()
    if "thickness" in roles and "soil property" in said and key(name) in HEADINGS:
        said.add("remark")
    if "end position" in roles:
        start, end = "start" in said, "end" in said
        if "factor" in said or "gamma" in said:
            return set()
        if "kind" in said and (start or end):
            said = said - {"kind"} | {"position"}  # "end of load" or "load at end"
        elif "kind" in said and said & {"position", "length"}:
            said -= {"kind", "value"}  # "load position"
        if (start or end) and not said & {"position", "value"}:
            said.add("position")
        for role in said & {"position", "value"}:
            said |= {f"end {role}"} if end or not start else set()
            said -= {role} if end and not start else set()
    found = said.intersection(roles)
    return found - {"remark"} if len(found) > 1 and key(name) not in HEADINGS else found


def misleads(name: str, role: str, first: Cell = None) -> bool:
    """True for a heading that is no name of `role`, and says that its column holds something else."""
    other = {"diameter", "factor", "gamma"}
    other |= set() if role in _PLACES else {"position"}  # A depth where a thickness belongs.
    other |= set() if first in (0, "0") else {"duration"}  # A column that starts at zero holds times.
    return role not in ("value", "kind") and bool(_said(name) & other or _FROM_FAR_END.search(name))
