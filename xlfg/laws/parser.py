"""Formula text in spreadsheet spelling, parsed into a program. The text is never executed."""

import math
import re
from collections.abc import Mapping
from functools import reduce

from xlfg.errors import InputError, input_error, quoted
from xlfg.laws.program import COMPARISONS, UNARY, Builder, Operand, Program

MAX_LENGTH = 2000
MAX_NESTING = 32

_TOKEN = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[+-]?[0-9]+)?|[^\W\d]\w*|<=|>=|<>|\S")
_COMMA_CONTEXT = re.compile(r"(\w*)\s*\(|\)|(?<=[0-9]),(?=[0-9])")
_ROUND_THOUSANDS = re.compile(r"(?<![\w.,])[1-9][0-9]{0,2},[0-9]{2}0(?![0-9e])")
_ONE_NUMBER_OR_TWO = re.compile(r"m(?:in|ax)\s*\(\s*-?[0-9]+,[0-9]+\s*\)")
_ARITY = {**dict.fromkeys(UNARY, 1), "pi": 0, "power": 2, "if": 3, "min": None, "max": None}
SEVERAL_ARGUMENTS = frozenset(name for name, count in _ARITY.items() if count is None or count > 1)
_BINDING = {**dict.fromkeys(COMPARISONS, 1), "+": 2, "-": 2, "*": 3, "/": 3}


def _decimal_points(text: str, name: str) -> str:
    """`text` with points for its decimal commas and commas between its arguments."""

    def ambiguous(part: str) -> InputError:
        return input_error(
            name,
            f"the comma in {quoted(part)} is ambiguous. Put ; between arguments, "
            "and write numbers with no thousands separator.",
        )

    if ";" in text:
        plain = re.sub(r"(?<=[0-9]),(?=[0-9])", ".", text)
        if "," in plain:
            raise ambiguous(text[max(0, plain.index(",") - 8) :])
        if thousands := _ROUND_THOUSANDS.search(text):
            raise ambiguous(thousands[0])
        return plain.replace(";", ",")
    if doubtful := _ONE_NUMBER_OR_TWO.search(text):
        raise ambiguous(doubtful[0])
    letters = list(text)
    brackets: list[tuple[str, int]] = []
    decimal = between_extremes = False
    for mark in _COMMA_CONTEXT.finditer(text):
        if mark[0] == ")":
            del brackets[-1:]
        elif mark[0] != ",":
            brackets.append((mark[1], mark.end()))
        elif not brackets or _ARITY.get(brackets[-1][0], 1) == 1:
            letters[mark.start()] = "."
            decimal = True
        elif _ARITY[brackets[-1][0]] is None:
            between_extremes = True
            # MAX(x,1,5) has two arguments or three; MAX(0,1-x) makes sense only with two.
            if _separators(text, brackets[-1][1]) > 1:
                raise ambiguous(text[brackets[-1][1] :])
    if decimal and between_extremes:
        raise ambiguous(text)
    for number in _ROUND_THOUSANDS.finditer(text):
        if "," not in letters[number.start() : number.end()]:
            raise ambiguous(number[0])
    return "".join(letters)


def _separators(text: str, start: int) -> int:
    """How many commas stand directly in the bracket that opens just before `start`."""
    depth = count = 0
    for letter in text[start:]:
        depth += (letter == "(") - (letter == ")")
        if depth < 0:
            break
        count += depth == 0 and letter == ","
    return count


class _Parser:
    def __init__(self, text: str, name: str, variables: Mapping[str, Operand]) -> None:
        self.tokens = ["", *reversed(_TOKEN.findall(text))]
        self.name = name
        self.variables = variables
        self.builder = Builder()
        self.depth = 0

    def unexpected(self, wanted: str) -> InputError:
        found = quoted(self.tokens[-1]) if self.tokens[-1] else "the end of the text"
        return input_error(self.name, f"the formula has {found} where {wanted} should be. Correct the text.")

    def expression(self, floor: int = 0) -> Operand:
        value = self.signed(with_powers=True)
        while (binding := _BINDING.get(self.tokens[-1], 0)) > floor:
            operation = self.tokens.pop()
            value = self.builder.apply(operation, value, self.expression(binding))
            # A spreadsheet would read 1<x<2 as (1<x)<2, which nobody means.
            if binding == 1 and self.tokens[-1] in COMPARISONS:
                raise input_error(self.name, "comparisons cannot be chained. Write a<x<b as (a<x)*(x<b).")
        return value

    def signed(self, with_powers: bool) -> Operand:
        negative = False
        while self.tokens[-1] in ("+", "-"):
            negative ^= self.tokens.pop() == "-"
        value = self.atom()
        while with_powers and self.tokens[-1] == "^":
            self.tokens.pop()
            value = self.builder.apply("^", value, self.signed(with_powers=False))
        return self.builder.apply("-", 0.0, value) if negative else value

    def bracket(self) -> list[Operand]:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise input_error(
                self.name, f"the formula nests more than {MAX_NESTING} brackets. Use a table instead."
            )
        self.tokens.pop()
        values = [] if self.tokens[-1] == ")" else [self.expression()]
        while self.tokens[-1] == ",":
            self.tokens.pop()
            values.append(self.expression())
        if self.tokens[-1] != ")":
            raise self.unexpected("an operator or ')'")
        self.tokens.pop()
        self.depth -= 1
        return values

    def atom(self) -> Operand:
        token = self.tokens[-1]
        if token == "(":
            values = self.bracket()
            if len(values) != 1:
                raise input_error(self.name, "a bracket in the formula must hold exactly one expression.")
            return values[0]
        if token[:1].isalpha() or token[:1] == "_":
            return self.word(self.tokens.pop())
        if token and token != "." and token[0] in "0123456789.":
            return float(self.tokens.pop())
        raise self.unexpected("a number, a name or '('")

    def word(self, word: str) -> Operand:
        if word in self.variables:
            return self.variables[word]
        if word not in _ARITY:
            known = ", ".join([*(v.replace("l", "L") for v in self.variables), *map(str.upper, _ARITY)])
            raise input_error(
                self.name, f"the formula has the unknown name {quoted(word)}. It may use {known}."
            )
        if self.tokens[-1] != "(":
            if word == "pi":
                return math.pi
            raise self.unexpected(f"the '(' of {word.upper()}")
        values, arity = self.bracket(), _ARITY[word]
        if len(values) < 2 if arity is None else len(values) != arity:
            count = "two or more" if arity is None else arity
            raise input_error(
                self.name,
                f"{word.upper()} takes {count} argument(s), not {len(values)}. "
                "With decimal commas, put ; between arguments.",
            )
        if arity is None:
            return reduce(lambda a, b: self.builder.apply(word, a, b), values)
        return self.builder.apply("^" if word == "power" else word, *values) if values else math.pi


def parse(text: str, name: str, variables: Mapping[str, Operand]) -> Program | float:
    """The program for `text`, whose last step is its value; or a number, if it is constant."""
    if len(text) > MAX_LENGTH:
        raise input_error(name, f"the formula is longer than {MAX_LENGTH} characters. Use a table instead.")
    text = text.strip().removeprefix("=").lower().replace("\u2212", "-")
    if "," in text or ";" in text:
        text = _decimal_points(text, name)
    parser = _Parser(text, name, variables)
    value = parser.expression()
    if parser.tokens[-1]:
        raise parser.unexpected("an operator such as *")
    if isinstance(value, float):
        return value
    last = parser.builder.index(value)
    return tuple(parser.builder.steps)[: last + 1]
