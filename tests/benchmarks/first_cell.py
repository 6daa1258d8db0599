"""The wait for Excel's first cell, beside the imports that no solver with a COM server can avoid.

Windows only. Both are timed by the clock, from asking for a new process until its answer.
"""

import os
import subprocess
import sys
import time

from tests.benchmarks.beam import published
from xlfg.hosts.excel import client, runtime

ROUNDS = 9


def imports():
    start = time.perf_counter()
    code = "import numpy, scipy.linalg, pythoncom; print(flush=True)"
    with subprocess.Popen(
        [sys.executable, "-c", code], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as process:
        process.stdout.readline()
        return time.perf_counter() - start


def first_cell(number):
    python = runtime.current()
    library, command = str(python.libraries[1]), f"{python.command} {number}"
    start = time.perf_counter()
    server = client.activate(library, command, client.START)
    assert isinstance(client.call(server, "FG_BEAM_M", 2, *published(1)), float)
    first = time.perf_counter()
    for place in range(100):
        client.call(server, "FG_BEAM_M", place / 25, *published(1))
    further = (time.perf_counter() - first) / 100
    client.activate(library, command, client.END)
    return first - start, further


def main():
    # The server sets this for itself.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    os.chdir(runtime.current().python_folder)
    rounds = [(imports(), *first_cell(number)) for number in range(ROUNDS)]
    floor, first, further = map(min, zip(*rounds, strict=True))
    print(f"imports {floor:.2f} s, first cell {first:.2f} s, ratio {first / floor:.2f}")
    print(f"a further cell {1e3 * further:.1f} ms")


if __name__ == "__main__":
    main()
