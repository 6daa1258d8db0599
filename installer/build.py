"""Builds the set-up program for Windows, on any system that has NSIS 3 and the project installed.

python installer/build.py --python python-3.11.9-embed-amd64.zip -o xlfg-setup.exe
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

# A script sees only its own folder, and the set-up program must hold this copy of the project.
sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from installer import payload, texts
from xlfg.files import atomic

_SCRIPT = Path(__file__).resolve().with_name("setup.nsi")


def _makensis() -> str:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    found = shutil.which("makensis") or shutil.which("makensis", path=usual)
    if not found:
        raise payload.BuildError("makensis was not found. Install NSIS 3 (on Debian, the package nsis).")
    return found


def build(python: Path, output: Path, quick: bool = False) -> None:
    makensis = _makensis()
    output.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch, atomic(output.absolute()) as written:
        folder = Path(scratch)
        payload.assemble(python, folder / "payload")
        (folder / "texts.nsh").write_text(texts.include(), "utf-8-sig")
        shutil.copy(_SCRIPT, folder)
        size = sum(file.stat().st_size for file in (folder / "payload").rglob("*"))
        settings = {"OUTPUT": written, "MANIFEST": payload.MANIFEST, "KILOBYTES": size // 1024}
        defined = [f"-D{name}={value}" for name, value in settings.items()] + ["-DQUICK"] * quick
        subprocess.run([makensis, "-V2", "-WX", *defined, _SCRIPT.name], cwd=folder, check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description="Builds the set-up program for Windows.")
    parser.add_argument(
        "--python", type=Path, required=True, metavar="ZIP", help="python.org's embeddable package (amd64)"
    )
    parser.add_argument("-o", "--output", type=Path, default=Path("xlfg-setup.exe"), metavar="EXE")
    parser.add_argument("--quick", action="store_true", help="do not compress, which saves minutes in tests")
    options = parser.parse_args()
    try:
        build(options.python, options.output, options.quick)
    except (payload.BuildError, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"The set-up program was not built. {error}")
    print(f"Wrote {options.output} ({options.output.stat().st_size / 1e6:.0f} MB)")


if __name__ == "__main__":
    main()
