"""Units as engineers write them. Pint knows their sizes, and is loaded when a size is first needed.

A dimension is written with F for force, L for length, T for time and M for mass, as in F/L².
"""

import math
import re
from collections.abc import Collection, Iterator
from functools import cache, lru_cache
from itertools import product
from typing import Any, NamedTuple

from xlfg.errors import did_you_mean, input_error, quoted
from xlfg.numerics.numbers import from_text

# Only these symbols are units: Pint alone would also read Mm, ton, L and pi. Each line has the Latin
# spelling, Pint's name where it differs, and the other spellings.
_FORCES = {
    "kN": ("kN", "кН kilonewton kilonewtons"),
    "N": ("N", "Н newton newtons"),
    "MN": ("MN", "МН"),
    "tf": ("force_metric_ton", "тс"),
    "kgf": ("force_kilogram", "кгс кГс кГ"),
    "kip": ("kip", "kips"),
    "lbf": ("force_pound", ""),
    "daN": ("daN", "даН"),
}
_LENGTHS = {
    "m": ("m", "м metre metres meter meters"),
    "mm": ("mm", "мм"),
    "cm": ("cm", "см"),
    "ft": ("foot", "foot feet"),
    "in": ("inch", "inch inches"),
}
_OTHERS = {
    **{
        "GN": ("GN", "ГН"),
        "mN": ("mN", "мН"),
        "dm": ("dm", "дм"),
        "km": ("km", "км"),
        "µm": ("um", "мкм μm"),
    },
    **{"Pa": ("Pa", "Па"), "kPa": ("kPa", "кПа"), "MPa": ("MPa", "МПа"), "GPa": ("GPa", "ГПа")},
    **{"mPa": ("mPa", "мПа"), "bar": ("bar", "бар"), "psi": ("psi", ""), "ksi": ("ksi", "")},
    **{"psf": ("lbf/ft**2", ""), "ksf": ("kip/ft**2", ""), "plf": ("lbf/ft", ""), "klf": ("kip/ft", "")},
    **{"pcf": ("lbf/ft**3", ""), "pci": ("lbf/inch**3", ""), "kcf": ("kip/ft**3", "")},
    **{"kg": ("kg", "кг"), "t": ("tonne", "т tonne tonnes"), "lb": ("pound", "lbs"), "slug": ("slug", "")},
    **{"s": ("s", "с sec сек"), "ms": ("ms", "мс"), "µs": ("us", "мкс μs")},
    **{"rad": ("rad", "рад"), "mrad": ("mrad", "мрад"), "°": ("degree", "deg degrees град")},
    # A frequency in hertz counts whole turns.
    **{"Hz": ("turn/s", "Гц"), "%": ("percent", "")},
}
_SYMBOLS = _FORCES | _LENGTHS | _OTHERS
_TWINS = str.maketrans("КМНРТасекмортх", "KMHPTacekmoptx")
_SPELLINGS = {
    other: symbol for symbol, (_, others) in _SYMBOLS.items() for other in (symbol, *others.split())
}
# Latin and Cyrillic letters that look alike get mixed in one symbol, as in кH. One letter alone is as typed.
_MIXED = {other.translate(_TWINS): symbol for other, symbol in _SPELLINGS.items() if len(other) > 1}
_ANY_CASE = {other.casefold() for other in _SPELLINGS} | {"ton", "tons", "тонн", "knm", "кнм"}

_PLAIN_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--")
_RUNNING_METRE = re.compile(r"(?<=/) ?(?:м\. ?п|п\. ?м|пог\. ?м)\.?$")
_TERM = re.compile(r"([^\W\d_]+|[°%])(?:(?:\^|\*\*)?(-?[1-9]))?(?:\s*[·*×⋅∙.-]\s*(?=.)|\s+|$)")
_MULTIPLE = re.compile(r"[×·*xх]?\s*10\s*(?:\^|(?=[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]))([-−⁻]?[0-9⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2})[ ·*×]*")
_UNIT_START = re.compile(r"(?:(?<=[0-9)⁰¹²³⁴⁵⁶⁷⁸⁹])\s*|(?<=[^\W_])\s+|(?<=[0-9]\.)\s*)(?=[^\W\d]|[°%]|1/)")
_LONGEST = 30

Powers = tuple[tuple[str, int], ...]


class Unit(NamedTuple):
    """`text` as it was typed; it is `multiple` times the product of the symbols to their `powers`."""

    text: str
    powers: Powers
    multiple: float = 1.0

    def has(self, *symbols: str) -> bool:
        return any(symbol in symbols for symbol, _ in self.powers)


def _symbols(word: str) -> list[str] | None:
    """The symbol that `word` spells, or the two of a moment written as one word, such as kNm."""
    if symbol := _SPELLINGS.get(word) or _MIXED.get(word.translate(_TWINS)):
        return [symbol]
    for cut in range(1, len(word)):
        force, length = _SPELLINGS.get(word[:cut], ""), _SPELLINGS.get(word[cut:], "")
        if force in _FORCES and (length in _LENGTHS or length == "s"):
            return [force, length]
    return None


def _powers(text: str, symbols: Any = _symbols) -> Powers | None:
    found: list[tuple[str, int]] = []
    for index, part in enumerate(text.translate(_PLAIN_DIGITS).split("/")):
        part = part.strip()
        bracketed = part[:1] + part[-1:] == "()"
        part, start, terms = part[1:-1] if bracketed else part, 0, 0
        if part == "1" and index == 0:
            continue
        while start < len(part) or not terms:
            term = _TERM.match(part, start)
            # In kN/m·s the s could stand above the line or below it.
            if term is None or not (names := symbols(term[1])) or (index and terms and not bracketed):
                return None
            sign = -1 if index else 1
            found += [*((name, sign) for name in names[:-1]), (names[-1], sign * int(term[2] or 1))]
            start, terms = term.end(), terms + 1
    return tuple(found) or None


@lru_cache(maxsize=1024)
def parse(text: str) -> Unit | None:
    """The unit that `text` spells, if any.

    >>> parse("кгс/см²").powers
    (('kgf', 1), ('cm', -2))
    """
    text = text.strip()
    if len(text) >= _LONGEST:
        return None
    tens = _MULTIPLE.match(text)
    powers = _powers(_RUNNING_METRE.sub("м", text[tens.end() if tens else 0 :]))
    multiple = 10.0 ** int(tens[1].translate(_PLAIN_DIGITS)) if tens else 1.0
    return Unit(text, powers, multiple) if powers else None


@lru_cache(maxsize=1024)
def seems_unit(text: str) -> bool:
    """True for a unit of two letters or more, even if its letter case is wrong."""
    loosely = _powers(text.casefold(), lambda word: [word] if word in _ANY_CASE else None)
    return len(text) > 1 and bool(loosely or parse(text))


def hint(text: str) -> str:
    """What to add to the refusal of an unknown unit."""
    unknown = [word for word in re.findall(r"[^\W\d_]+", text.translate(_PLAIN_DIGITS)) if not _symbols(word)]
    return did_you_mean(unknown[0], sorted(_SPELLINGS, reverse=True)) if unknown else ""


def endings(text: str) -> Iterator[tuple[str, str]]:
    """Each way to cut `text` into a number or formula and what might be its unit, the longest unit first."""
    for cut in _UNIT_START.finditer(text, max(0, len(text) - _LONGEST)):
        yield text[: cut.start()], text[cut.end() :]


def own_unit(text: str, name: str = "") -> tuple[float, Unit] | None:
    """The number and the unit, if `text` is just those."""
    for body, end in endings(text):
        if (unit := parse(end)) and (number := from_text(body, name)) is not None:
            return number, unit
    return None


@cache
def _registry() -> Any:
    from pint import UnitRegistry

    return UnitRegistry()


@cache
def _size(symbol: str) -> tuple[float, tuple[int, ...]]:
    """In kg, m and s: the size of a unit, and its powers of force, length and time."""
    base = _registry().Quantity(1.0, _SYMBOLS[symbol][0]).to_base_units()
    mass, length, time = (round(base.dimensionality[f"[{kind}]"]) for kind in ("mass", "length", "time"))
    return base.magnitude, (mass, length - mass, time + 2 * mass)


_LETTERS = {"F": (1, 0, 0), "L": (0, 1, 0), "T": (0, 0, 1), "M": (1, -1, 2), "rad": (0, 0, 0), "°": (0, 0, 0)}


def _total(terms: list[tuple[tuple[int, ...], int]]) -> tuple[int, ...]:
    return tuple(sum(each[kind] * power for each, power in terms) for kind in range(3))


@cache
def exponents(dimension: str) -> tuple[int, ...]:
    """The powers of force, length and time.

    >>> exponents("M/L")
    (1, -2, 2)
    """
    return _total([(_LETTERS[letter], n) for letter, n in _powers(dimension, lambda word: [word]) or ()])


def exponents_of(unit: Unit) -> tuple[int, ...]:
    return _total([(_size(symbol)[1], power) for symbol, power in unit.powers])


def dimension_of(unit: Unit) -> str:
    return "·".join(f"{letter}{n}" for letter, n in zip("FLT", exponents_of(unit), strict=True) if n)


def fits(unit: Unit, dimension: str) -> bool:
    """Whether a quantity of that dimension can have this unit."""
    angular = "rad" in dimension or "°" in dimension
    if unit.has("rad", "mrad", "°", "Hz") and not angular:
        return False
    return exponents_of(unit) == exponents(dimension) and not (unit.has("%") and dimension)


class System(NamedTuple):
    """The units of force and length in which plain numbers and results are given. Time is in seconds."""

    force: str
    length: str

    def __str__(self) -> str:
        return f"{self.force} {self.length}"

    def factor(self, unit: Unit, dimension: str) -> float:
        """What turns a number in `unit`, which fits the dimension, into one in this system."""
        forces, lengths, _ = exponents(dimension)
        powers = (*unit.powers, (self.force, -forces), (self.length, -lengths), ("°", -(dimension == "°")))
        exact = unit.multiple * math.prod(_size(symbol)[0] ** power for symbol, power in powers)
        # Without round-off, so that a unit of the system itself changes no digit.
        return float(f"{exact:.14g}")

    def holds(self, unit: Unit, dimension: str) -> bool:
        return fits(unit, dimension) and self.factor(unit, dimension) == 1

    def spell(self, dimension: str) -> str:
        """
        >>> System("kN", "m").spell("F·L²"), System("N", "mm").spell("M/L")
        ('kN·m²', 't/mm')
        """
        masses = {"kN m": "t", "N mm": "t", "N m": "kg", "kN mm": "kt"}
        mass = masses.get(str(self), f"({self.force}·s²/{self.length})")
        return dimension.translate(
            {ord("F"): self.force, ord("L"): self.length, ord("T"): "s", ord("M"): mass}
        )


USUAL = System("kN", "m")


def read_system(value: object, name: str) -> System:
    """The system that text such as `kN m` names."""
    words = [word for word in re.split(r"[\s,·*/-]+", str(value)) if word]
    found = [symbol for word in words for symbol in _symbols(word) or [word] if symbol != "s"]
    forces = [symbol for symbol in found if symbol in _FORCES or symbol in ("GN", "mN")]
    lengths = [symbol for symbol in found if symbol in _LENGTHS or symbol in ("dm", "km", "µm")]
    if (len(forces), len(lengths), len(found)) != (1, 1, 2):
        raise input_error(
            name,
            "{text} is not a unit of force and a unit of length.{hint} "
            "Write, for example, units=kN m, units=N mm or units=tf m.",
            text=quoted(value),
            hint=hint(str(value)),
        )
    return System(forces[0], lengths[0])


def common_system(measured: Collection[tuple[Unit, str]]) -> System | None:
    """A system in everyday use to which all these units belong, each with its dimension."""
    # kN/m and cm would fit daN and cm, which nobody means without saying so.
    forces = [force for force in _FORCES if force != "daN" or any(unit.has(force) for unit, _ in measured)]
    systems = (System(force, length) for length, force in product(_LENGTHS, forces))
    return next((system for system in systems if all(system.holds(*pair) for pair in measured)), None)
