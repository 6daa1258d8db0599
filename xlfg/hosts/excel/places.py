"""Whether Excel is installed, and where it looks for the add-in."""

import os
import sys
from pathlib import Path

from xlfg.errors import input_error
from xlfg.hosts.excel import windows

FILENAME = "xlfg.xlam"


def system() -> str:
    return sys.platform


def found() -> bool:
    """Whether desktop Excel is installed."""
    if system() == "win32":
        return bool(windows.registry(windows.CLASSES, r"Excel.Application\CLSID"))
    return system() == "darwin" and any(
        (root / "Applications/Microsoft Excel.app").is_dir() for root in (Path("/"), Path.home())
    )


def addin(to: Path | None) -> Path:
    """The add-in's file in the folder `to`, or else in Excel's start-up folder."""
    if to is not None:
        folder = to.expanduser().absolute()
    elif system() == "win32":
        folder = Path(os.environ.get("APPDATA") or Path.home() / "AppData/Roaming", "Microsoft/Excel/XLSTART")
    elif system() == "darwin":
        office = Path.home() / "Library/Group Containers/UBF8T346G9.Office"
        folder = office / "User Content.localized/Startup.localized/Excel"
    else:
        raise input_error(
            "--to", "is needed, as Excel runs on Windows and macOS only. Name a folder for xlfg.xlam."
        )
    return folder / FILENAME


def has_xlfg() -> bool:
    """Whether the add-in is in its usual place, with or without Excel."""
    return system() in ("win32", "darwin") and addin(None).is_file()
