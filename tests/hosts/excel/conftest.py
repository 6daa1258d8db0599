import sys

import pytest

from tests.hosts.excel.standin import Server
from xlfg.hosts.excel import client, runtime


@pytest.fixture(scope="session")
def windows():
    if sys.platform != "win32":
        pytest.skip("xlwings' library and COM exist only on Windows; .ci/windows runs this")


@pytest.fixture(scope="session")
def server(windows):
    """One process for every test that does not end it."""
    return Server(client.connect(runtime.current()))
