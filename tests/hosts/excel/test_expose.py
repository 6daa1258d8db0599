"""What loading xlwings brings with it. What its decorators record is tested in test_cells.py."""

import subprocess
import sys


def test_the_functions_load_without_xlwings():
    code = "import sys, xlfg.udfs; print('xlwings' in sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], input="", capture_output=True, text=True, check=True)
    assert done.stdout.strip() == "False"


def test_leaving_python_does_not_end_other_excels(windows):
    code = (
        "from xlfg.hosts.excel.startup import load_xlwings; engine = load_xlwings()._xlwindows; "
        "engine.Apps.cleanup = lambda: print('ended'); engine.cleanup()"
    )
    done = subprocess.run([sys.executable, "-c", code], input="", capture_output=True, text=True, check=True)
    # Only the direct call counts.
    assert done.stdout.split() == ["ended"]
