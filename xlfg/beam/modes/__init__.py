"""Buckling and free vibration of a beam."""
