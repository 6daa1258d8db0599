"""Cells that share a model share one solve."""

import threading
from collections import OrderedDict
from collections.abc import Callable
from typing import Any, TypeVar

from xlfg.cells.values import Cell
from xlfg.errors import InputError
from xlfg.language import current

T = TypeVar("T")

MAX_ENTRIES = 256
MAX_BYTES = 128 * 2**20

# An outcome, its size, and the language of its words if it has any.
_Entry = tuple[Any, int, str]

_entries: OrderedDict[tuple[Any, ...], _Entry] = OrderedDict()
_bytes = 0
_lock = threading.Lock()


def cached(solve: Callable[..., T], *values: Cell) -> T:
    """`solve(*values)`, or its last outcome for these cleaned values. A refusal is remembered too.

    A result's `nbytes`, if it has one, counts towards the cache's size. One that is `worded` holds
    translated text, and so serves for one language only.
    """
    # A Python callable may give other values next time, so it is never remembered.
    if any(map(callable, values)):
        return solve(*values)
    key = solve, values
    with _lock:
        if entry := _entries.get(key):
            _entries.move_to_end(key)
    if not entry or (entry[2] and entry[2] != current()):
        outcome: Any
        try:
            outcome = solve(*values)
            size, worded = getattr(outcome, "nbytes", 0), getattr(outcome, "worded", False)
        except InputError as error:
            outcome, size, worded = InputError(str(error), error.argument), 0, True
        for value in values:
            if type(value) is tuple:
                size += 200 * len(value)
        _remember(key, entry := (outcome, size, current() if worded else ""))
    if type(entry[0]) is InputError:
        raise InputError(str(entry[0]), entry[0].argument)
    return entry[0]


def _remember(key: tuple[Any, ...], entry: _Entry) -> None:
    global _bytes
    with _lock:
        if (old := _entries.setdefault(key, entry)) is not entry:
            _entries[key] = entry
            _bytes -= old[1]
        _bytes += entry[1]
        while len(_entries) > 1 and (len(_entries) > MAX_ENTRIES or _bytes > MAX_BYTES):
            _bytes -= _entries.popitem(last=False)[1][1]


def clear() -> None:
    global _bytes
    with _lock:
        _entries.clear()
        _bytes = 0
