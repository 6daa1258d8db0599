"""`python -m xlfg.templates FOLDER [NAME ...]` writes the templates there, replacing them."""

import argparse
from pathlib import Path

from xlfg.templates import TEMPLATES


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m xlfg.templates")
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*", metavar="name", help=f"{', '.join(TEMPLATES)}; all if omitted")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(TEMPLATES):
        parser.error(f"no template is named {min(unknown)}")
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for name in arguments.names or TEMPLATES:
        path = arguments.folder / TEMPLATES[name].filename
        TEMPLATES[name].write(path)
        print(path)


if __name__ == "__main__":
    main()
