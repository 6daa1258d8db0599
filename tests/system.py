"""For tests of what not every system has."""

import os

import pytest


def needs_posix(reason):
    return pytest.mark.skipif(os.name != "posix", reason=reason)


def link(path, target):
    """Make a symbolic link, or skip the test. Windows lets few users make one, and Wine only pretends to."""
    try:
        path.symlink_to(target)
    except OSError:
        if os.name == "posix":
            raise
    if not path.is_symlink():
        pytest.skip("this user cannot make symbolic links")
