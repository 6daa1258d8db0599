"""Eigenvalues by number: `counting` those below a trial value, and the `search` built on it."""
