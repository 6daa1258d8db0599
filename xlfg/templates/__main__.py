"""`python -m xlfg.templates FOLDER [NAME ...]` writes the templates there, replacing them."""

import sys
from pathlib import Path

from xlfg.templates import TEMPLATES

if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(TEMPLATES):
        sys.exit(f"{__doc__} The names are {', '.join(TEMPLATES)}.")
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    for name in sys.argv[2:] or TEMPLATES:
        TEMPLATES[name].write(path := folder / TEMPLATES[name].filename)
        print(path)
