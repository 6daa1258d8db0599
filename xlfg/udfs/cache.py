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

_entries: OrderedDict[tuple[Any, ...], tuple[Any, int]] = OrderedDict()
_bytes = 0
_lock = threading.Lock()


def cached(solve: Callable[..., T], *values: Cell) -> T:
    """`solve(*values)`, or its last outcome for these cleaned values. A refusal is remembered too.

    A result's `nbytes`, if it has one, counts towards the cache's size.
    """
    key = (solve, current(), *values)
    # A Python callable may give other values next time, so it is never remembered.
    if any(map(callable, values)):
        return solve(*values)
    with _lock:
        entry = _entries.get(key)
        if entry is not None:
            _entries.move_to_end(key)
    if entry is None:
        outcome: Any
        try:
            outcome = solve(*values)
        except InputError as error:
            outcome = InputError(str(error), error.argument)
        size = getattr(outcome, "nbytes", 0) + sum(200 * len(v) for v in values if type(v) is tuple)
        entry = (outcome, size)
        _remember(key, entry)
    if isinstance(entry[0], InputError):
        raise InputError(str(entry[0]), entry[0].argument)
    return entry[0]


def _remember(key: tuple[Any, ...], entry: tuple[Any, int]) -> None:
    global _bytes
    with _lock:
        if _entries.setdefault(key, entry) is entry:
            _bytes += entry[1]
        while len(_entries) > 1 and (len(_entries) > MAX_ENTRIES or _bytes > MAX_BYTES):
            _bytes -= _entries.popitem(last=False)[1][1]


def clear() -> None:
    global _bytes
    with _lock:
        _entries.clear()
        _bytes = 0
