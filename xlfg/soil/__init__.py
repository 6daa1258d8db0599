"""Settlement and subgrade modulus from a borehole log: the added `stress`, and its `summation` by layers."""

from xlfg.soil.summation import Layer, Settlement, Subsoil

__all__ = ["Layer", "Settlement", "Subsoil"]
