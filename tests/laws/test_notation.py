"""Formulas as engineers type or paste them: one sensible reading is read, and two are both named."""

from math import atan, cos, cosh, e, exp, log10, pi, sin, sinh, sqrt, tan, tanh

import numpy as np
import pytest

from xlfg import InputError, udfs
from xlfg.laws.law import make_law
from xlfg.laws.parser import MAX_NESTING, is_formula
from xlfg.laws.taylor import maclaurin
from xlfg.numerics.numbers import from_text
from xlfg.numerics.span import Span

x, t, L = 3.0, 0.75, 4.0


def value(text):
    with np.errstate(all="ignore"):
        return float(make_law(text, "q", Span(0.0, L))(x))


READ = {
    "2x": 6,
    "10х": 30,
    "-2,5 x": -7.5,
    "4(1-t)": 1,
    "4x(L-x)/L²": 0.75,
    "4Т(1−Т)": 0.75,
    "(x+1)(x – 1)": 8,
    "(x>1)(x≤3)(x≠2)": 1,
    "x**2": 9,
    "-x**-2": -1 / 9,
    "-3x²": -27,
    "x⁻¹+x¹⁰": 1 / 3 + 3**10,
    "t^2(3-2t)": t**2 * (3 - 2 * t),
    "t²(3-2t)": t**2 * (3 - 2 * t),
    "2^x²": 512,
    "2·10^2·x": 600,
    "2×10⁸t": 1.5e8,
    "2Е8х": 6e8,
    "2e-3x": 0.006,
    "1/2*3x": 4.5,
    "(1/2)x÷3": 0.5,
    "100 sin(πx/L)": 100 * sin(pi * t),
    "2πx sin(t)": 2 * pi * x * sin(t),
    "π(1-t)+π()+ПИ()+ПІ()": 3.25 * pi,
    "2sin(x)соs(х)": sin(6),
    "sin²(πt)+cos^2(x)+sin(x)²": 1.5,
    "sin x + ln 1": sin(x),
    "5e^t": 5 * e**t,
    "5е^(-2t)cos(x)": 5 * exp(-2 * t) * cos(x),
    "e^-t²": exp(-(t**2)),
    "2e⁻ᵗ": 2 * exp(-t),
    "2*e^8": 2 * e**8,
    "2ЕХР(t)": 2 * exp(t),
    "10√t+1": 10 * sqrt(t) + 1,
    "√3/2*x": sqrt(3) / 2 * x,
    "√(x+1)x": 6,
    "tg(t)+ctg(t)+arctg(x)+ATAN(t)": tan(t) + 1 / tan(t) + atan(x) + atan(t),
    "sh(t)+ch(t)*th(x)+lg(x)+log₁₀(10)": sinh(t) + cosh(t) * tanh(x) + log10(x) + 1,
    "ЕСЛИ(И(x>1;x<3,5);КОРЕНЬ(4);0)": 2,
    "ЯКЩО(АБО(x<1;НЕ(x>2));1;СТЕПІНЬ(x;2))": 9,
    "МАКС(x;МИН(5;МІН(6;7)))+КОРIНЬ(4)": 7,
    "IF(AND(x>1,x<4),5,10)": 5,
    "AND(x;2;t)+2OR(0;x-3;5)+4NOT(x)+8AND(x;0)+16OR(0;0)": 3,
    "2max(0,4-x)": 2,
    "2ЕСЛИ(x<2,5,10)": 20,
}


@pytest.mark.parametrize("text", READ)
def test_one_reading_is_read(text):
    assert value(text) == pytest.approx(READ[text], rel=1e-14)
    assert is_formula(text)


@pytest.mark.parametrize(
    ("text", "one", "other"),
    [
        ("1/2x", "(1/2)*x", "1/(2*x)"),
        ("sin(πx/2L)", "(πx/2)*l", "πx/(2*l)"),
        ("5+x/L(1-t)", "(x/l)*(1-t)", "x/(l*(1-t))"),
        ("e^2t", "e^(2*t)", "(e^2)*t"),
        ("10^-3x", "10^(-3*x)", "(10^-3)*x"),
        ("x^t(1-t)", "x^(t*(1-t))", "(x^t)*(1-t)"),
        ("e^-t^2", "(e^-t)^2", "e^(-t^2)"),
        ("x**3**2", "(x^3)^2", "x^(3^2)"),
        ("2 x 3", "2*3", "2*x*3"),
        ("2х10^8", "2*10^8", "2*x*10^8"),
        ("10 x sin(t)", "10*sin(t)", "10*x*sin(t)"),
        ("(1+t)x(2-t)", "(1+t)*(2-t)", "(1+t)*x*(2-t)"),
        ("x2", "x*2", "x^2"),
        ("2e^8", "2E8", "2*EXP(8)"),
        ("2e⁻³", "2E-3", "2*EXP(-3)"),
        ("√2x", "√(2*x)", "√(2)*x"),
        ("√x/L", "√(x/l)", "√(x)/l"),
        ("√1-t", "√(1-t)", "√(1)-t"),
        ("sin 2x", "sin(2*x)", "sin(2)*x"),
        ("sin x^2", "sin(x^2)", "sin(x)^2"),
    ],
)
def test_two_readings_are_both_named(text, one, other):
    with pytest.raises(InputError, match=r"^q: .*brackets") as refusal:
        value(text)
    assert f"may mean {one} or {other}." in str(refusal.value)
    assert value(one) != value(other)
    assert not is_formula(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("log(1+x)", "LN or LOG10"),
        ("tan⁻¹(x)", "inverse function"),
        ("tan^-1(x)", "inverse function"),
        ("1 000*x", "no operator between '1' and '000'"),
        ("200 (210)", "no operator"),
        ("10 (t)", "no operator"),
        ("(1+t)2", "no operator"),
        ("1/2 3", "'3' where an operator"),
        ("E*x", "letter e alone"),
        ("2e-x", "letter e alone"),
        ("10 т", "tonnes"),
        ("10т", "tonnes"),
        ("10 м", "unknown name"),
        ("10–20", "'–' where an operator"),
        ("20,000e^t", "comma"),
        ("20,000x", "comma"),
        ("2max(x, 1,5)", "comma"),
        ("(x>1) AND (x<2)", r"AND\(a; b\)"),
        ("x>1 или x<2", r"OR\(a; b\)"),
        ("xL", r"\* between two names"),
        ("√" * (MAX_NESTING + 1) + "x", "nests"),
        ("e^2" * 600, "nests"),
        ("2^2t " * 390, "may mean"),
    ],
    ids=lambda text: text[:20],
)
def test_other_refusals(text, message):
    with pytest.raises(InputError, match=f"^q: .*({message})"):
        value(text)


@pytest.mark.parametrize(
    "text", ["2Е8", "2е+8", "2·10^8", "2×10⁸", "0,2 * 10^(9)", "2 000·10**5", "20000000000·10⁻²"]
)
def test_a_number_cell_takes_a_power_of_ten(text):
    assert from_text(text, "E") == 2e8


def test_what_is_no_power_of_ten():
    assert from_text("10⁻³", "I") == 0.001
    assert [from_text(text, "E") for text in ("2x10^8", "210^8", "2·10^x", "2·10^0,5", "-10^2")] == [None] * 5
    with pytest.raises(InputError, match=r"20000 or 20\.000"):
        from_text("20,000·10^3", "E")


def test_the_series_of_the_arctangent():
    with np.errstate(all="ignore"):
        terms = maclaurin(make_law("ATAN(t/2)", "q", Span(0.0, L))).terms
    assert terms[:6] == pytest.approx([0, 1 / 2, 0, -1 / 24, 0, 1 / 160], abs=1e-16)


@pytest.mark.parametrize(
    ("q", "force"),
    [
        ("1e4*AND(x>1.3; x<1.3001)", 1.0),
        ("1e4*NOT(OR(x<1.3; x>1.3001))", 1.0),
        # Two steps of height pi, 1e-4 apart. Their tails beyond the beam hold 1e-9 of the area.
        ("1e4*(ATAN(1e9*(x-1.3))-ATAN(1e9*(x-1.3001)))", pi),
    ],
)
def test_a_narrow_load_is_not_missed(q, force):
    shear = udfs.FG_BEAM_Q(0, L, 2e8, 4.5e-4, 0, q, "fixed", "free")
    assert shear == pytest.approx(force, rel=1e-7)
