"""What engineers of several countries type, against the same model in plain numbers."""

import math

import pytest

from xlfg import InputError, udfs

G, FOOT, KIP = 9.80665, 0.3048, 4.4482216152605
BEAM = {"L": 4, "E": 3e7, "I": 4.5e-4, "k": 2000, "q": 1, "left_end": "pinned", "right_end": "pinned"}
UNITS = "units=kN m"
LAW, FORCE, LOAD = "0 2 | 4 10", "force 1 3", "load 1 3 2"
TRAPEZOID = "load 1 3 2 5"


def cells(text):
    """A range drawn with ; between its cells and // between its rows."""
    rows = [[cell.strip() or None for cell in row.split(";")] for row in text.split("//")]
    return [row + [None] * (max(map(len, rows)) - len(row)) for row in rows]


def beam(name, value):
    return BEAM | {"options": UNITS, name: cells(value) if "//" in str(value) else value}


def deflection(name, value):
    return udfs.FG_BEAM_Y(1.3, **beam(name, value))


def each(name, plain, *typed):
    return [(name, plain, text) for text in typed]


@pytest.mark.parametrize(
    ("name", "plain", "typed"),
    [
        *each("E", 2e7, "20 Gpa", "20000 Мпа", "20000 MPA", "2e7 KN/M2", "20 (GPa)", "20 [GPa]", "20, ГПа"),
        *each("E", 2e7, "2e7 кН/кв.м", "2e7 кН/м.кв.", "2e7 kN per sq m", "20 GPa."),
        *each("E", 144 * KIP / FOOT**2, "1 KSI", "1 k/in2", "1000 lb/in²", "1 kips/sq in"),
        *each("I", (FOOT / 12) ** 4 * 900, "900 in.4", "900 in.⁴"),
        *each("L", 12.5 * FOOT, "12'-6\"", "12' 6\"", "12 ft 6 in", "12.5'", '150"', "150 in.", "12.5 FT"),
        *each("L", 5, "5 м.", "5 метрів", "5000 MM"),
        *each("q", 10, "10 KN/m", "10 кн/м", "10 кН/пм", "10 kN/m run", "10 кН\\м"),
        *each("q", KIP / FOOT, "1 k/ft", "1 K/FT", "1000 lbs/ft"),
        *each("q", LAW, "kN/m;m // 2;0 // 10;4", "snow;x // 2;0 // 10;4", "UDL;Chainage // 2;0 // 10;4"),
        *each(
            "q",
            LAW,
            "q x | 2 0 | 10 4",
            "A;0;2 // B;2;6 // C;4;10",
            "0 2 // 4 10",
            "point;x;q // A;0;2 // B;4;10",
        ),
        *each("q", LAW, "x (mm) from left;q, N/m (design) // 0;2000 // 4000;10000"),
        *each("q", LAW, *(f"{top} // 0;2 // 4;10" for top in ("h;q", "Точка;q", "x;Soil", "m;q", "here;z"))),
        *each("items", LOAD, *(f"kind;{top} // load;1;3;2" for top in ("L;q;to", "Point;q;End of load"))),
        *each("items", LOAD, "kind;Distance to load;Load per unit length;x справа // load;1;3;2"),
        *each("q", "2*t^2", "2t²", "2 t^2"),
        *each("items", FORCE, [[], ["force", 1, 3]]),
        *each("q", G, "x;q, т/м // 0;1 // 4;1", "X, М;Q, Т/М // 0;1 // 4;1", "x;q, кг/см // 0;10 // 4;10"),
        *each("items", FORCE, ";kN;m // force;3;1", "Description;Value;x // force;3;1", "x;P // 1;3"),
        *each("items", FORCE, "kind;force // x;1 // value;3", "kind value x | force 3 1", "P1 1 3"),
        *each("items", FORCE, "kind;from;to;value // force;1;1;3", "kind;from;to;value // force;1;–;3"),
        *each("items", FORCE, "force 1 1 // force 1 2"),
        *each("items", LOAD, "from;to;q // 1;2;3", "kind;x;value;Δx // load;1;3;1", "тип;з;по;q // q;1;2;3"),
        *each("items", LOAD, "type;x0;x1;q // load;1;2;3", "type;x₁;x₂;q // load;1;2;3"),
        *each("items", TRAPEZOID, "type;xa;xb;qa;qb // w;1;2;3;5", "тип;хп;хк;qп;qк // q;1;2;3;5"),
        *each("items", f"moment 1 {KIP * FOOT}", "M 1 1 k-ft", "M 1 1 ft-k", "M 1 1000 lb-ft"),
        *each("items", "support 1", "проміжна опора 1", "intermediate support 1"),
        *each("left_end", "pinned", "pinned end", "roller support", "шарнірно-рухома опора"),
        *each("left_end", "free", "free edge", "вільний кінець", "свободный край"),
        *each("options", "N=900", "N=0.9 MN, units=kN m", "units=KN M N=900", "units=[kN, m]; N=900"),
        *each("options", "N=900", "units =;kN m // N;0.9;MN", [["units=kN m", "N=900"]]),
    ],
)
def test_read_as_meant(name, plain, typed):
    assert deflection(name, typed) == pytest.approx(deflection(name, plain), rel=1e-10)


@pytest.mark.parametrize(
    ("name", "typed", "message"),
    [
        ("E", "30 gigapascals", "'gigapascals' is not a known unit"),
        ("q", "0 2000 | 4 10000 N/m", "only '10000.0 N/m' has a unit"),
        ("q", "x from right end;q // 0;10 // 4;2", "'x from right end' does not say"),
        ("q", "q;value // 0;2 // 4;10", "do not name each column once"),
        ("q", "x;0;4 // q;2;10 // E;9;9", "row 1, "),
        ("q", "Load in t/m // 0;1 // 4;1", "the title"),
        ("items", ";m;m;kN/m // load;1;2;3", "could be column 2 or column 3"),
        ("items", "kind;x;value;to;γf // load;1;3;2;1.2", "'γf' does not say what column 5"),
        ("items", "kind;x;value;to;load factor // load;1;3;2;1.2", "'load factor' does not say"),
        ("items", "kind;x;value;to;width // load;1;3;2;1.2", "'width' does not say"),
        ("items", "Loads in tonnes // kind;x;value // force;1;3", "the title"),
        ("items", "Навантаження, т // kind;x;value // force;1;3", "the title"),
        ("items", "load 1 3 2 - 4", "space inside a number"),
        ("q", "x;q (kN/m) per 2 m // 0;4 // 4;20", "in a heading"),
        ("items", "force 1 3 up", "row 1, case: 'up' looks like a direction"),
        ("items", "force 1 3 kNN", "looks like a unit"),
        ("items", "force 1 3 k", "looks like a unit"),
        ("items", "force 1 3 тонни", "That is a mass"),
        ("items", "force;1;3000;;;N // hinge;2", "looks like a unit"),
        ("items", "kind;x;value;note // force;1;3000;N", "the remark 'N' is a unit"),
        ("items", "kind;force;force // x;1;9 // value;3;3", "column 3, position 9"),
        ("options", "N;100;tension // G;0", "row 1, 'tension' in the third column"),
    ],
)
def test_refused(name, typed, message):
    with pytest.raises(InputError, match=f"^{name}: .*{message}"):
        deflection(name, typed)


@pytest.mark.parametrize(
    ("name", "typed", "warning"),
    [
        ("q", "x;q upwards // 0;2 // 4;10", "reverse the sign"),
        ("items", "kind;x;total load;to // load;1;3;2", "intensity"),
    ],
)
def test_warned_of(name, typed, warning):
    assert warning in udfs.FG_BEAM_CHECK(**beam(name, typed))


@pytest.mark.parametrize("case", ["S", "S1", "M2", "T", "W", "H", "SL", "uplift", "сніг"])
def test_a_case_is_not_taken_for_a_unit(case):
    found = udfs.FG_BEAM_Y(1.3, **BEAM, items=f"force 1 1 {case}", options=f"combination=own + 3 {case}")
    assert found == pytest.approx(deflection("items", FORCE))


def test_a_plate():
    def plate(items):
        return udfs.RING_PLATE_W(2, 0, 4, 0.5, 3e7, 0.2, 2e4, 0, None, "free", items)

    assert plate("ring load 2 30") == plate("force 2 30") != plate("point load 0 30") == plate("force 0 30")
    assert plate(cells("kind;inner radius;outer radius;q // load;2;3;30")) == plate("load 2 30 3")
    with pytest.raises(InputError, match="row 1, away from its centre"):
        plate("point load 2 30")
    with pytest.raises(InputError, match="'diameter' does not say"):
        plate(cells("kind;diameter;value // force;4;30"))


@pytest.mark.parametrize(
    "layers",
    [
        "clay;3;1e4;18 // sand;20;2e4;19",
        "h;3;20 // E;1e4;2e4 // γ;18;19",
        "Stratum;Es (MPa);Thickness;γII;φ;c // 1;10;3;18;20;5 // 2;20;20;19;30;1",
    ],
)
def test_layers(layers):
    plain = udfs.SOIL_SETTLEMENT([[3, 1e4, 18], [20, 2e4, 19]], 200, 1.5, 2)
    assert udfs.SOIL_SETTLEMENT(cells(layers), 200, 1.5, 2, None, UNITS) == plain


@pytest.mark.parametrize(
    "actions",
    [
        "case type gamma psi0 | G permanent 1.35 | Q variable 1.5 0.7",
        cells("Назва;Категорія;Коефіцієнт надійності;ψ0 // G;постійне;1.35;- // Q;змінне;1.5;0.7"),
        cells("case;G;Q // type;dead;live // γ;1.35;1.5 // ψ0;;0.7"),
    ],
)
def test_actions(actions):
    assert [1.35, 1.5] in [row[1:] for row in udfs.FG_COMBINATIONS(actions, "EN 6.10")]


@pytest.mark.parametrize("top", ["t;R", "Момент часу;Сила", "Duration;Force"])
def test_a_pulse_in_the_usual_order(top):
    assert udfs.SDOF_PEAK(2, 5000, cells(f"{top} // 0;0 // 1;9")) == udfs.SDOF_PEAK(2, 5000, "0 0 | 1 9")


def test_durations_are_not_times():
    with pytest.raises(InputError, match="pulse: the heading 'Δt'"):
        udfs.SDOF_PEAK(2, 5000, cells("Δt;F // 0.01;100 // 0.02;0"))


def test_modes():
    def peak(omegas, shapes="1 1 | 1 -2"):
        return udfs.PULSE_MODAL("1 2", "2 1", omegas, shapes, 0, None, None, UNITS)[1][1]

    expected = pytest.approx(peak([2 * math.pi, 20 * math.pi]))
    assert peak(cells("f, Hz // 1 // 10")) == expected
    assert peak("60 rpm | 600 об/хв", cells("first;second // 1;1 // 1;-2")) == expected
    with pytest.raises(InputError, match="omegas: only"):
        peak("1 10 Hz")
