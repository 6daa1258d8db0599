"""Puts the add-in where Excel loads it, takes it away, and says what is wrong with it."""

import dataclasses
import importlib
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from xlfg.errors import InputError, input_error
from xlfg.files import atomic
from xlfg.hosts.excel import applescript, package, runtime

FILENAME = "xlfg.xlam"
_AGAIN = "Run 'xlfg install excel'."


def found() -> bool:
    """Whether desktop Excel is installed."""
    if _system() == "win32":
        winreg = importlib.import_module("winreg")
        try:
            winreg.CloseKey(winreg.OpenKey(winreg.HKEY_CLASSES_ROOT, r"Excel.Application\CLSID"))
        except OSError:
            return False
        return True
    return _system() == "darwin" and any(
        (root / "Applications/Microsoft Excel.app").is_dir() for root in (Path("/"), Path.home())
    )


def _system() -> str:
    return sys.platform


def _target(to: Path | None) -> Path:
    if to is not None:
        folder = to.expanduser().absolute()
    elif _system() == "win32":
        folder = Path(os.environ.get("APPDATA") or Path.home() / "AppData/Roaming", "Microsoft/Excel/XLSTART")
    elif _system() == "darwin":
        office = Path.home() / "Library/Group Containers/UBF8T346G9.Office"
        folder = office / "User Content.localized/Startup.localized/Excel"
    else:
        raise input_error(
            "--to", f"is needed, as Excel runs on Windows and macOS only. Name a folder for {FILENAME}."
        )
    return folder / FILENAME


@contextmanager
def _reaching(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            f"Cannot use {path}: {error.strerror or error}. "
            "Close Excel, see that the folder can be written to, and try again."
        ) from None


def _installed(path: Path) -> package.Contents | None:
    with _reaching(path):
        return package.read(path)


def _write(path: Path, data: bytes) -> None:
    with _reaching(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        with atomic(path) as scratch:
            scratch.write_bytes(data)


def _foreign(path: Path) -> str:
    return f"{path} was not written by xlfg, or is damaged."


def _missing_libraries(python: runtime.Runtime) -> list[str]:
    return [str(path) for path in python.libraries if _system() == "win32" and not path.is_file()]


def install(to: Path | None = None) -> list[str]:
    """Write xlfg.xlam for this interpreter into `to`, or else into Excel's start-up folder."""
    path, python = _target(to), runtime.current()
    if to is None and _system() == "win32" and "WindowsApps" in sys.base_prefix:
        raise InputError(
            "Python from the Microsoft Store writes to a private copy of XLSTART, which Excel does not see. "
            "Install xlfg with uv, or with Python from python.org."
        )
    if missing := _missing_libraries(python):
        raise InputError(f"{missing[0]} is missing. Install xlwings again, from its Windows wheel.")
    present = _installed(path)
    ours = {path: present is not None}
    if _system() == "darwin":
        with _reaching(applescript.path()):
            ours[applescript.path()] = applescript.read() is not None
    for file, is_ours in ours.items():
        if os.path.lexists(file) and not is_ours:
            raise InputError(f"{_foreign(file)} Move it away and try again.")

    wanted = package.contents(python)
    # Leaving a current file alone lets the command succeed while Excel holds it open.
    if present == wanted:
        lines = [f"{path} is up to date."]
    else:
        _write(path, package.build(wanted))
        lines = [f"Wrote {path}, which starts {python.python}."]
    if _system() == "darwin":
        _write(applescript.path(), applescript.source(python.python).encode("ascii"))
        lines.append(
            "On macOS the ribbon works, but cell functions need LibreOffice: run 'xlfg install calc'."
        )
    if _system() not in ("win32", "darwin"):
        lines.append("The add-in works only with that Python. Run 'xlfg install excel' where Excel is.")
    elif present != wanted:
        lines.append("Restart Excel to load it.")
    return lines


def uninstall(to: Path | None = None) -> list[str]:
    """Remove the files that `install` wrote, and no others."""
    path = _target(to)
    if _installed(path) is not None:
        with _reaching(path):
            path.unlink()
        lines = [f"Removed {path}."]
    elif os.path.lexists(path):
        lines = [f"{_foreign(path)} It stays."]
    else:
        lines = [f"There is no add-in at {path}."]
    # The script also serves an add-in that remains in the usual folder.
    if _system() == "darwin" and _installed(_target(None)) is None:
        with _reaching(applescript.path()):
            if applescript.read() is not None:
                applescript.path().unlink()
                lines.append(f"Removed {applescript.path()}.")
    return lines


def _probe(python: runtime.Runtime) -> tuple[bool, str]:
    """Start Python as the add-in does."""
    try:
        done = subprocess.run(
            [python.python, *runtime.OPTIONS, "probe"],
            cwd=Path(python.python).parent,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=120,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        return False, f"{python.python} does not start: {error}"
    if done.returncode:
        cause = (done.stderr.strip().splitlines() or [f"exit status {done.returncode}"])[-1]
        return False, f"{python.python} cannot serve Excel ({cause}). Install xlfg again."
    return True, f"{python.python} starts and loads {done.stdout.strip()}."


def _same_environment(one: Path, other: Path) -> bool:
    """True for `python` and `python3` in one folder, but not for two environments linked to one program."""
    return one.samefile(other) and one.parent.samefile(other.parent)


def doctor(to: Path | None = None) -> list[tuple[bool, str]]:
    """Each check's outcome and its line."""
    path, python = _target(to), runtime.current()
    present = _installed(path)
    if present is None:
        problem = (
            f"{_foreign(path)} Move it away." if os.path.lexists(path) else f"There is no add-in at {path}."
        )
        return [(False, f"{problem} {_AGAIN}")]
    recorded = present.runtime
    if not Path(recorded.python).is_file():
        return [(False, f"{path} starts {recorded.python}, which is gone. {_AGAIN}")]
    if not _same_environment(Path(recorded.python), Path(python.python)):
        return [(False, f"{path} starts another Python, {recorded.python}. {_AGAIN}")]
    python = dataclasses.replace(python, python=recorded.python)
    if present == package.contents(python):
        checks = [(True, f"{path} is up to date.")]
    else:
        checks = [(False, f"{path} was made for another version of xlfg or xlwings. {_AGAIN}")]
    if missing := _missing_libraries(recorded):
        checks.append((False, f"{missing[0]} is missing. {_AGAIN}"))
    elif _system() == "win32":
        checks.append(
            (True, f"The libraries of xlwings {recorded.xlwings} are in {recorded.library_folder}.")
        )
    if _system() == "darwin":
        with _reaching(applescript.path()):
            fine = applescript.read() == applescript.source(python.python)
        state = "is up to date." if fine else f"is missing or out of date. {_AGAIN}"
        checks.append((fine, f"{applescript.path()} {state}"))
    return [*checks, _probe(python)]
