"""The Help button's page, made from the catalogue. It refers to nothing outside itself."""

from html import escape

import xlfg
from xlfg.language import current, tr, translatable
from xlfg.udfs.catalogue import FUNCTIONS, MODELS, Function

_HEAD = """<!DOCTYPE html>
<html lang="%s"><head><meta charset="utf-8"><title>xlfg</title><style>
body { font: 15px/1.45 system-ui, sans-serif; max-width: 60em; margin: 2em auto; padding: 0 1em }
h2 { border-bottom: 1px solid #bbb; margin-top: 1.6em } h3 { font: bold 1em monospace; margin: 1.8em 0 0 }
th { font-family: monospace; text-align: left; width: 9em } th, td { padding: 2px 8px; vertical-align: top }
nav a { font-family: monospace; margin-right: 1em }
</style></head><body>
"""
_BASICS = (
    translatable("Use one consistent set of units, or name your units in the option <code>units</code>."),
    translatable("Loads and deflections are positive downwards, and a sagging moment is positive."),
    translatable(
        'A property that varies is a number, formula text such as <code>"2E8-1.3E8*(x/L)^2"</code>, '
        "or a range of two columns: position and value."
    ),
    translatable(
        "Arguments in [brackets] may be left out. Where Excel uses decimal commas, put <code>;</code> "
        "between arguments."
    ),
    translatable(
        "A range of positions gives an array. In an Excel that does not spill, select the whole output and "
        "press Ctrl+Shift+Enter."
    ),
    translatable(
        "<code>#VALUE!</code> means that the input was refused. The family's CHECK function gives the "
        "reason, and so does <b>Explain error</b> for the selected cell."
    ),
    translatable("If every function fails, run <code>xlfg doctor</code> from the Start menu or a terminal."),
)
_RUN_TABLE = translatable(
    "The button solves each row of the sheet <code>Cases</code>. Its header row has <code>case</code>, "
    "<code>model</code>, <code>points</code> and the model's arguments. Give a range as a defined name, a "
    "sheet reference, or rows in the cell: <code>force 2 100 | hinge 3</code>."
)


def _table(rows: dict[str, str]) -> str:
    cells = (f"<tr><th>{escape(name)}</th><td>{escape(text)}</td></tr>" for name, text in rows.items())
    return "<table>\n" + "\n".join(cells) + "\n</table>"


def _entry(function: Function) -> str:
    shown = ", ".join(f"[{arg.name}]" if arg.optional else arg.name for arg in function.args)
    return (
        f'<h3 id="{function.name}">{function.name}({shown})</h3>\n<p>{escape(tr(function.help))}</p>\n'
        + _table({arg.name: arg.described for arg in function.args})
    )


def page() -> str:
    families: dict[str, list[Function]] = {}
    for function in FUNCTIONS.values():
        families.setdefault(tr(function.family), []).append(function)
    parts = [_HEAD % current(), f"<h1>xlfg {xlfg.__version__}</h1>"]
    for family, functions in families.items():
        links = " ".join(f'<a href="#{f.name}">{f.name}</a>' for f in functions)
        parts.append(f"<nav><p><b>{escape(family)}</b><br>{links}</p></nav>")
    parts += [
        f"<h2>{tr('Basics')}</h2><ul>",
        *(f"<li>{tr(text)}</li>" for text in _BASICS),
        f"</ul><h2>{tr('Run table')}</h2><p>{tr(_RUN_TABLE)}</p>",
        _table({name: ", ".join(a.name for a in model.args) for name, model in MODELS.items()}),
    ]
    for family, functions in families.items():
        parts += [f"<h2>{escape(family)}</h2>", *map(_entry, functions)]
    return "\n".join([*parts, "</body></html>\n"])
