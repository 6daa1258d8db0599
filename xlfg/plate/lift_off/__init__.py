"""Partial contact of a plate under an overturning moment, on soil that cannot pull."""

from xlfg.plate.lift_off.refine import partial_contact

__all__ = ["partial_contact"]
