"""The functions in LibreOffice Calc.

A cell calls a Basic wrapper (wrappers.py), which calls a script in LibreOffice's own Python (bridge.py),
which asks a child process of xlfg's interpreter (worker.py).
"""

from functools import partial

from xlfg.hosts import offered

__getattr__ = partial(offered, __name__)
