"""The folder that the set-up program unpacks: Python, the pinned wheels, xlfg and its templates."""

import compileall
import shutil
import subprocess
import sys
import zipfile
from importlib import metadata
from pathlib import Path
from py_compile import PycInvalidationMode

import xlfg
from xlfg import language
from xlfg.templates import TEMPLATES

MANIFEST = "xlfg-files.txt"
REQUIREMENTS = Path(__file__).with_name("requirements.txt")

_PYTHON = f"python{sys.version_info.major}{sys.version_info.minor}"
_PACKAGES = "Lib/site-packages"
# `site` stays off, which keeps other Pythons' packages out. So pywin32's two folders are named here.
_SEARCHED = (f"{_PYTHON}.zip", ".", _PACKAGES, f"{_PACKAGES}/win32", f"{_PACKAGES}/win32/lib")
_LEFT_OUT = (
    # These have other licences, and xlfg uses none of them.
    *("xlwings/pro", "xlwings/xlwingslib*", "adodbapi", "pythonwin"),
    *(
        "**/tests",
        "**/*.pyi",
        "**/*.lib",
        "**/*.chm",
        "win32*/[Dd]emos",
        "win32*/test",
        "isapi",
        "bin",
        "*.whl",
    ),
)
_NOTICE_NAMES = ("licen", "copying", "notice", "authors")
_AMD64 = b"PE\0\0\x64\x86"


class BuildError(Exception):
    """The message says what to do."""


def _unpack_python(archive: Path, folder: Path) -> None:
    version = f"{sys.version_info.major}.{sys.version_info.minor}"
    # This Python compiles the .pyc files, and each version has its own kind.
    wanted = f"This is Python {version}, so give python.org's python-{version}.*-embed-amd64.zip."
    if not zipfile.is_zipfile(archive):
        raise BuildError(f"{archive} is not a zip file. {wanted}")
    with zipfile.ZipFile(archive) as package:
        if missing := {"python.exe", f"{_PYTHON}._pth", f"{_PYTHON}.zip", "LICENSE.txt"} - {
            *package.namelist()
        }:
            raise BuildError(f"{archive} lacks {', '.join(sorted(missing))}. {wanted}")
        if _AMD64 not in package.read("python.exe")[:1024]:
            raise BuildError(f"{archive} is not for 64-bit x86 Windows. {wanted}")
        package.extractall(folder)
    (folder / f"{_PYTHON}._pth").write_text("\n".join(_SEARCHED).replace("/", "\\") + "\n", "ascii")


def _add_wheels(folder: Path) -> None:
    packages = folder / _PACKAGES
    options = "--quiet --require-hashes --no-deps --no-compile --only-binary :all: --platform win_amd64"
    command = [sys.executable, "-m", "pip", "install", *options.split()]
    subprocess.run([*command, "--target", str(packages), "-r", str(REQUIREMENTS)], check=True)
    # Windows looks for a library beside the program.
    for library in [*packages.glob("xlwings*.dll"), *packages.glob("pywin32_system32/*.dll")]:
        library.rename(folder / library.name)
    for path in [path for pattern in _LEFT_OUT for path in packages.glob(pattern)]:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)


def _notices(folder: Path) -> str:
    """The licence of Python and of each package, as their makers ship them."""
    parts = {"Python": (folder / "LICENSE.txt").read_text("utf-8", "replace")}
    for package in sorted(
        metadata.distributions(path=[str(folder / _PACKAGES)]), key=lambda p: p.name.lower()
    ):
        listed = [Path(str(file.locate())) for file in package.files or ()]
        files = [
            file
            for file in listed
            if file.is_file()
            and file.suffix != ".py"
            and (file.name.lower().startswith(_NOTICE_NAMES) or "licenses" in file.relative_to(folder).parts)
        ]
        if not files:
            raise BuildError(
                f"The wheel of {package.name} holds no licence. It cannot be shipped without one."
            )
        texts = dict.fromkeys(file.read_text("utf-8", "replace") for file in files)
        parts[f"{package.name} {package.version}"] = "\n\n".join(texts)
    return "\n\n".join(f"{'=' * 79}\n{name}\n{'=' * 79}\n\n{text}" for name, text in parts.items())


def write_template(name: str, path: Path) -> None:
    """Write an .xltx. It opens as a new workbook, so nobody saves work where an upgrade would remove it."""
    TEMPLATES[name].write(path)
    with zipfile.ZipFile(path) as book:
        parts = {part: book.read(part) for part in book.namelist()}
    types = "[Content_Types].xml"
    parts[types] = parts[types].replace(b"spreadsheetml.sheet.main", b"spreadsheetml.template.main")
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book:
        for part, data in parts.items():
            book.writestr(part, data)


def _add_xlfg(folder: Path) -> None:
    source = Path(xlfg.__file__).parent
    shutil.copytree(source, folder / _PACKAGES / "xlfg", ignore=shutil.ignore_patterns("__pycache__"))
    for code in language.available():
        (folder / "templates" / code).mkdir(parents=True)
        with language.speaking(code):
            for name, template in TEMPLATES.items():
                write_template(name, (folder / "templates" / code / template.filename).with_suffix(".xltx"))


def assemble(python: Path, folder: Path) -> None:
    _unpack_python(python, folder)
    _add_wheels(folder)
    (folder / "THIRD-PARTY-NOTICES.txt").write_text(_notices(folder), "utf-8-sig", newline="\r\n")
    _add_xlfg(folder)
    # Unchecked .pyc files stay valid whatever dates the files get, so Python never writes into the folder.
    mode = PycInvalidationMode.UNCHECKED_HASH
    if not compileall.compile_dir(
        folder / _PACKAGES, quiet=1, workers=0, stripdir=str(folder), invalidation_mode=mode
    ):
        raise BuildError("The files named above could not be compiled.")
    # Each folder comes after its contents, which is the order for removing them.
    listed = sorted((path.relative_to(folder) for path in folder.rglob("*")), reverse=True)
    lines = "".join("\\".join(path.parts) + "\r\n" for path in listed)
    (folder / MANIFEST).write_bytes(lines.encode("utf-16-le"))
