"""Load cases on a sheet: the actions, their combinations, governing values and envelopes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from xlfg.language import tr
from xlfg.templates.blocks import diagrams, member
from xlfg.templates.blocks.member import MAX, MIN, Member, Quantity
from xlfg.templates.kit import BLANK, Expr, Pane, Range, Series, Table, fn, unless_empty
from xlfg.templates.kit.style import BLUE, RED
from xlfg.templates.kit.words import ACTION_TYPES

RULES = ("EN 6.10", "EN 6.10ab", "DBN")
_HEADERS = ("case", "type", "gamma", "gamma favourable", "psi0", "group")


class Actions(NamedTuple):
    """The input's columns of names and types, and the two matrices of combinations."""

    cases: Range
    types: Range
    design: Expr
    service: Expr


def actions(pane: Pane, workings: Pane, rows: Sequence[Sequence[Any]], spare: int) -> Actions:
    """Rows of case, type, γ, favourable γ, ψ0 and group, which serve every rule. A pane needs 6 columns."""
    pane.heading(tr("Load cases"))
    headers = (tr("case"), tr("type"), "γ", tr("γ, relieving"), "ψ0", tr("group"))
    given = pane.inputs("actions", headers, rows, spare, choices={1: ACTION_TYPES})
    rule = pane.input(tr("Rule for the combinations"), "rule", RULES[0], choices=RULES)
    pane.note(
        tr(
            "Cases of one group never act together. The EN rules take long-term and short-term cases as "
            "variable; DBN takes 0.95 and 0.9 in place of ψ0. Service combinations have every γ at 1. "
            "Check the rule and the factors against the code in force."
        )
    )
    dbn = rule.eq("DBN")
    tables: dict[str, list[list[Any]]] = {"design_actions": [], "service_actions": []}
    for row in given:
        case, kind, gamma, relieving, psi, group = row.columns()
        varies = fn.OR(*(kind.eq(tr(word)) for word in ACTION_TYPES[1:]))
        start = [
            unless_empty(case),
            unless_empty(kind, fn.IF(fn.AND(varies, fn.NOT(dbn)), tr("variable"), kind)),
        ]
        end = [fn.IF(dbn, BLANK, unless_empty(psi)), unless_empty(group)]
        tables["design_actions"].append([*start, unless_empty(gamma), unless_empty(relieving), *end])
        tables["service_actions"].append([*start, *[unless_empty(case, 1)] * 2, *end])
    workings.heading(tr("Actions: design, then service"))
    design, service = (
        member.formulas(workings, _HEADERS, body, name, headed=True) for name, body in tables.items()
    )
    plain = fn.IF(dbn, "DBN", "characteristic")
    service_rule = workings.result(tr("Rule for service"), plain, name="service_rule")
    return Actions(
        given[:, 0], given[:, 1], fn.FG_COMBINATIONS(design, rule), fn.FG_COMBINATIONS(service, service_rule)
    )


def listed(table: Table, header: str, combinations: Expr, rows: int, span: int) -> Range:
    """The names of the first `rows` combinations of a matrix."""
    count = table.pane.background(fn.ROWS(combinations))
    names = [fn.IF(count > i, fn.INDEX(combinations, i + 1, 1), BLANK) for i in range(1, rows + 1)]
    return table.column(header, names, "General", "plain", span)


@dataclass(frozen=True)
class Combined(Member):
    """A member under its `combinations`, whose extremes are the governing values. `combine` makes one.

    It must have no supports or springs of its own: they would change the size of the governing table.
    """

    combinations: Expr = field(kw_only=True)
    governing: Range = field(kw_only=True)

    def check(self) -> Expr:
        line = getattr(fn, f"{self.family}_CHECK")(*self.arguments, self.combinations)
        if isinstance(self.combinations, Range):
            return line
        # The function cannot say why an argument that another one works out has failed.
        hint = tr(
            "There are no results. See the line on the soil, and enter plain numbers. Each load case needs a "
            "name, a type and γ, and a variable one under EN needs ψ0. #NAME? means that xlfg is not "
            "installed."
        )
        return fn.IFERROR(line, hint)

    def found(self, key: str, which: int, column: str) -> Range:
        """In the governing row of a quantity's MIN or MAX, the cell under that header."""
        header, *rows = self.governing.grid
        wanted = [key, "min" if which == MIN else "max"]
        return self.governing[1 + [row[:2] for row in rows].index(wanted), header.index(column)]

    def extreme(self, key: str, column: int) -> Expr:
        if column in (MIN, MAX):
            return self.found(key, column, "value")
        return self.found(key, column - 1, self.governing.grid[0][3])


def combine(pane: Pane, model: Member, combinations: Expr) -> Combined:
    governing = pane.background(model.call("GOVERNING", combinations))
    return Combined(**vars(model), combinations=combinations, governing=governing)


Line = tuple[str, Combined, Quantity, int]  # label, model, quantity, MIN or MAX


def governing(pane: Pane, lines: Sequence[Line], spare: int) -> Table:
    """Each line's value, position and combination. The table goes on with `spare` columns for the caller."""
    pane.heading(tr("Governing values"))
    table = pane.table(len(lines))
    table.column("", [f"{label}, {q.unit}" for label, _, q, _ in lines], "General", "text", 3)
    values = [model.peak(q, which) for _, model, q, which in lines]
    table.column(tr("value"), values, [q.fmt for _, _, q, _ in lines], "key")
    places = [unless_empty(model.extreme(q.key, which + 1)) for _, model, q, which in lines]
    table.column(lines[0][1].axis, places, "0.00")
    names = [model.found(q.key, which, "combination") for _, model, q, which in lines]
    table.column(tr("combination"), names, "General", "indented", pane.width - 5 - spare)
    return table


def envelopes(
    workings: Pane, curves: Sequence[tuple[Combined, Quantity]], count: int, jumps: Iterable[Expr]
) -> tuple[Range, list[tuple[Range, Range]]]:
    """Positions, and the least and greatest values of each curve there."""
    workings.heading(tr("Envelopes"))
    left, right = workings.split(2, workings.width - 2)
    x = workings.sheet.book.define("envelope_points", diagrams.positions(left, curves[0][0], count, jumps))
    table, found = right.table(len(x)), []
    for model, q in curves:
        array = workings.background(model.call("ENVELOPE", x, q.key, model.combinations))
        least, most = (
            table.column(f"{name} {q.header}", [q.scaled(cell) for cell in array[1:, j]], q.fmt)
            for name, j in ((tr("min"), 1), (tr("max"), 2))
        )
        found.append((least, most))
    return x, found


def chart(
    pane: Pane, model: Combined, quantity: Quantity, x: Range, bounds: tuple[Range, Range], rows: int
) -> None:
    series = [Series(tr("max"), x, bounds[1], colour=BLUE), Series(tr("min"), x, bounds[0], colour=RED)]
    diagrams.chart(pane, model, quantity, series, rows)
