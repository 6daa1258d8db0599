"""`python -m tests.templates.pictures FOLDER NAME ...` draws each printed page of those templates as a PNG.

It needs LibreOffice and pdftoppm, and the font Calibri or Carlito. XLFG_LANGUAGE chooses the language.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from xlfg.templates import TEMPLATES


def pages(name, folder, overrides=None, dots_per_inch=110):
    """The pictures' paths, in the order of the pages."""
    for old in folder.glob(f"{name}-*.png"):
        old.unlink()
    with tempfile.TemporaryDirectory() as scratch:
        TEMPLATES[name].write(path := Path(scratch, "book.xlsx"), overrides)
        profile = f"-env:UserInstallation={(folder / 'profile').resolve().as_uri()}"
        for command in (
            ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", scratch, path],
            ["pdftoppm", "-r", str(dots_per_inch), "-png", path.with_suffix(".pdf"), folder / name],
        ):
            subprocess.run(command, check=True, capture_output=True)
    return sorted(folder.glob(f"{name}-*.png"))


if __name__ == "__main__":
    (folder := Path(sys.argv[1])).mkdir(parents=True, exist_ok=True)
    for name in sys.argv[2:]:
        print(*pages(name, folder), sep="\n")
