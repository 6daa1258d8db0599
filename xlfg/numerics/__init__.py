"""Panels, the boundary-value solver and eigenvalues. No mechanics."""
