"""Keeps the catalogues in xlfg/locale/ in step with the source.

python -m tests.language.catalogue update [LANGUAGE]     add new texts and drop unused ones
python -m tests.language.catalogue missing [PATH ...]    what has no Ukrainian yet, as JSON
"""

import ast
import json
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from xlfg import language
from xlfg.files import atomic

ROOT = Path(__file__).parents[2]
SOURCES = (ROOT / "xlfg", ROOT / "installer")
# Which argument of each marking function is the text.
MARKERS = {"tr": 0, "translatable": 0, "input_error": 1}
# Babel's own header has dates, which would change the file at every update.
HEADER = r"""msgid ""
msgstr ""
"Project-Id-Version: xlfg\n"
"Language: {code}\n"
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=utf-8\n"
"Content-Transfer-Encoding: 8bit\n"

"""


def marked(paths=SOURCES) -> Iterator[tuple[str, ast.expr]]:
    """The file and the text argument of each call to a marking function."""
    for path in paths:
        for file in sorted(path.rglob("*.py")) if path.is_dir() else [path] * path.is_file():
            calls = [n for n in ast.walk(ast.parse(file.read_bytes())) if isinstance(n, ast.Call)]
            for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
                place = MARKERS.get(getattr(call.func, "id", None) or getattr(call.func, "attr", None))
                if place is not None and len(call.args) > place:
                    yield file.resolve().relative_to(ROOT.resolve()).as_posix(), call.args[place]


def literals(node: ast.expr) -> list[str]:
    if isinstance(node, ast.IfExp):
        return literals(node.body) + literals(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def help_texts() -> Iterator[str]:
    from xlfg.udfs.catalogue import FUNCTIONS

    def of(args):
        for arg in args:
            yield arg.help
            yield from of(arg.parts)

    for function in FUNCTIONS.values():
        yield from (function.family, function.help, *of(function.args))


def texts(paths=SOURCES, with_help=True) -> dict[str, list[str]]:
    """Each English text, and the files that it stands in."""
    found = [(text, file) for file, node in marked(paths) for text in literals(node)]
    found += [(text, "xlfg/udfs") for text in help_texts()] if with_help else []
    files = {}
    for text, file in found:
        if text and file not in files.setdefault(text, []):
            files[text].append(file)
    return files


def translations(code: str) -> dict[str, str]:
    path = language.CATALOGUES / f"{code}.po"
    if not path.is_file():
        return {}
    with path.open("rb") as file:
        return {entry.id: entry.string for entry in read_po(file) if entry.id}


def update(code: str, added=()) -> None:
    """Write the catalogue anew, with its own translations and those `added`."""
    known = translations(code) | dict(added)
    catalogue = Catalog(code)
    for text, files in texts().items():
        entry = catalogue.add(text, known.get(text, ""), [(file, None) for file in files])
        entry.flags.discard("python-format")  # Babel takes the % of "5 % of" for a placeholder.
    with atomic(language.CATALOGUES / f"{code}.po") as scratch, scratch.open("wb") as file:
        file.write(HEADER.format(code=code).encode())
        write_po(file, catalogue, width=0, include_lineno=False, omit_header=True)


def main(command="", *words):
    if command == "update":
        for code in words or language.available()[1:]:
            update(code)
    elif command == "missing":
        known = translations("uk")
        wanted = texts([Path(word) for word in words], with_help=False) if words else texts()
        sys.stdout.reconfigure(encoding="utf-8")
        print(json.dumps({text: "" for text in wanted if not known.get(text)}, ensure_ascii=False, indent=0))
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main(*sys.argv[1:])
