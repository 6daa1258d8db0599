"""Names the law that made a solver fail. The search costs nothing until one does."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from xlfg.laws.law import Law
from xlfg.numerics import bvp
from xlfg.numerics.eigenvalues import search


@contextmanager
def naming_faults(laws: Iterable[Law]) -> Iterator[None]:
    """If the block cannot reach its tolerance, refuse the first of `laws` that has a pole or a bad zero."""
    try:
        yield
    except (bvp.Unresolved, search.Unresolved):
        for law in laws:
            law.refuse_singular()
        raise
