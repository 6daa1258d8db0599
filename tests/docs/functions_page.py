"""Writes the reference page and the type stub from the catalogue: `python -m tests.docs.functions_page`."""

from pathlib import Path

import xlfg.udfs  # noqa: F401  (fills the catalogue)
from xlfg.udfs.catalogue import FUNCTIONS

ROOT = Path(__file__).parents[2]
HEAD = """# Functions

Every function works in Excel, in LibreOffice Calc and from `xlfg.udfs` in Python. `[x]` is optional.
[Conventions](conventions.md) explains units, signs, laws, items, options and errors.
Units are shown in kN and m, as an example: any system will do.

This page is written from the declarations in `xlfg/udfs/` by `python -m tests.docs.functions_page`.
"""


def _cell(text):
    return text.replace("|", r"\|").replace("*", r"\*")


def page():
    lines = [HEAD]
    for family in dict.fromkeys(f.family for f in FUNCTIONS.values()):
        functions = [f for f in FUNCTIONS.values() if f.family == family]
        lines += [f"## {family}", "", "| function | gives |", "|---|---|"]
        users = {}
        for f in functions:
            names = ", ".join(f"[{a.name}]" if a.optional else a.name for a in f.args)
            lines.append(f"| `{f.name}({names})` | {_cell(f.help)} |")
            for a in f.args:
                users.setdefault(a.name, {}).setdefault(a.described, []).append(f.name)
        lines += ["", "| argument | meaning |", "|---|---|"]
        for name, meanings in users.items():
            usual = max(meanings, key=lambda text: len(meanings[text]))
            for text, names in sorted(meanings.items(), key=lambda entry: entry[0] != usual):
                where = "" if text == usual else f" in {', '.join(f'`{n}`' for n in names)}"
                lines.append(f"| `{name}`{where} | {_cell(text)} |")
        keys = {key.name: key for f in functions for a in f.args if a.kind == "options" for key in a.parts}
        lines += ["", "| option | meaning |", "|---|---|"]
        lines += [f"| `{name}` | {_cell(key.described)} |" for name, key in keys.items()]
        lines.append("")
    return "\n".join(lines)


def stub():
    lines = ["# Written by `python -m tests.docs.functions_page`, so that editors see each argument's name."]
    lines += ["# ruff: noqa: E501", "# fmt: off", "from typing import Any", ""]
    for f in FUNCTIONS.values():
        names = ", ".join(f"{a.name}: Any{' = None' * a.optional}" for a in f.args)
        returns = {"number": "Any", "table": "list[list[Any]]", "text": "str"}[f.returns]
        lines.append(f'def {f.name}({names}) -> {returns}: """{f.help}"""')
    return "\n".join(lines) + "\n"


WRITTEN = {ROOT / "docs" / "using" / "functions.md": page, ROOT / "xlfg" / "udfs" / "__init__.pyi": stub}

if __name__ == "__main__":
    for path, text in WRITTEN.items():
        path.write_text(text(), encoding="utf-8", newline="\n")
