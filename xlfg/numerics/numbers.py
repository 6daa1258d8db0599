"""Numbers as people type them, and the checks that every model applies to them."""

import math
import re
from numbers import Real

import numpy as np
from numpy.typing import NDArray

from xlfg.errors import input_error, quoted

Array = NDArray[np.float64]

_SPACES = " \u00a0\u202f\u2009"
_NUMBER = re.compile(
    rf"[+-]?(?:(?:[0-9]{{1,3}}(?:[{_SPACES}][0-9]{{3}})+|[0-9]++)(?:[.,][0-9]*+)?|[.,][0-9]++)"
    r"(?:[eE][+-]?[0-9]+)?"
)
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")
_PLAIN = str.maketrans(",", ".", _SPACES)


def from_text(text: str, name: str) -> float | None:
    """The number that `text` spells, with a decimal point or comma, or None if it spells none.

    >>> from_text("1 250,5", "L")
    1250.5
    """
    text = text.strip().replace("\u2212", "-")
    if len(text) > 400 or not _NUMBER.fullmatch(text):
        return None
    if _THOUSANDS.fullmatch(text):
        whole, decimal = text.replace(",", ""), text.replace(",", ".")
        raise input_error(name, f"'{text}' is ambiguous as text. Write {whole} or {decimal}.")
    return finite(float(text.translate(_PLAIN)), name)


def finite(value: object, name: str) -> float:
    """`value` as a finite float."""
    if type(value) is not float:
        if isinstance(value, bool) or not isinstance(value, Real):
            raise input_error(name, f"{quoted(value)} is not a number. Enter a number.")
        try:
            value = float(value)
        except OverflowError:
            value = math.inf
    if not math.isfinite(value):
        raise input_error(name, f"{value} is not a finite number. Enter one below 1E308.")
    return value


def positive(value: object, name: str) -> float:
    number = finite(value, name)
    if number <= 0:
        raise input_error(name, f"is {number:g}, but must be greater than zero.")
    return number


def not_negative(value: object, name: str) -> float:
    number = finite(value, name)
    if number < 0:
        raise input_error(name, f"is {number:g}, but must be zero or more.")
    return number
