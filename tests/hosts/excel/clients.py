"""A process that takes Excel's part: it loads xlwings' library, asks for one cell, and stays open."""

import json
import subprocess
import sys
from contextlib import contextmanager
from types import SimpleNamespace

CODE = """
import json, sys
from xlfg.hosts.excel import client, runtime
python, call = json.loads(sys.argv[1])
server = client.connect(runtime.Runtime(*python))
answer = client.call(server, *call)
about = "[__import__('os').getpid(), list(__import__('sys').modules), __import__('xlfg').__file__]"
told = server.Var(server.Eval(f"__import__('json').dumps({about})"))
print(json.dumps([answer, *json.loads(told)]), flush=True)
sys.stdin.read()
"""


@contextmanager
def open_client(python, *call, environment=None):
    """Gives the client's `process`, the cell's `answer`, and the server's `modules` and `source`.

    At the end the client closes, and its server must go with it.
    """
    import win32api
    import win32con
    import win32event

    command = [sys.executable, "-c", CODE, json.dumps([list(vars(python).values()), call])]
    with subprocess.Popen(command, env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        answer, number, modules, source = json.loads(process.stdout.readline())
        server = win32api.OpenProcess(win32con.SYNCHRONIZE, False, number)
        assert win32event.WaitForSingleObject(server, 0) == win32event.WAIT_TIMEOUT
        yield SimpleNamespace(process=process, answer=answer, modules=set(modules), source=source)
    assert win32event.WaitForSingleObject(server, 60_000) == win32event.WAIT_OBJECT_0


def cell(python, *call, environment=None):
    with open_client(python, *call, environment=environment) as client:
        return client.answer
