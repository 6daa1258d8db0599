"""LibreOffice for tests. A start takes seconds, so share one Office among the tests of a module."""

import os
import sys

import pytest

from xlfg.hosts.calc import office

Error = office.Error
LOCALE = "/org.openoffice.Setup/L10N", "ooSetupSystemLocale"
VALUE, NAME, NA = office.Error(519), office.Error(525), office.Error(32767)


def require():
    """Without LibreOffice a test is skipped. In CI it fails, except on Windows, where CI has none."""
    if office.programs() is None:
        stop = pytest.fail if os.environ.get("CI") and sys.platform != "win32" else pytest.skip
        stop("needs LibreOffice: libreoffice-calc, python3-uno, libreoffice-script-provider-python")


class Office(office.Office):
    def __enter__(self):
        require()
        return super().__enter__()
