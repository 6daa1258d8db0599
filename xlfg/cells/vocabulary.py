"""The words that engineers use in headings and for kinds of items: English, Ukrainian and Russian."""

import re
import unicodedata
from functools import lru_cache

# Cyrillic letters that look like Latin ones get typed for E, I, k and p without anyone seeing it.
_TWINS = str.maketrans("аеёікмнорстх", "aeeikmhopctx")
_GAPS = re.compile(r"[\s_\-.:='’ʼ\u200b]+")


@lru_cache(maxsize=4096)
def key(text: str) -> str:
    """`text` without what does not change a name: letter case, gaps, and letters that look alike.

    >>> key("Left_end") == key("left end"), key("Е") == key("E")
    (True, True)
    """
    return _GAPS.sub("", unicodedata.normalize("NFKC", text)).casefold().translate(_TWINS)


def lookup(meanings: dict[str, str]) -> dict[str, set[str]]:
    """By the key of each spelling, all that it can mean. Spellings have commas between them."""
    found: dict[str, set[str]] = {}
    for meaning, spellings in meanings.items():
        for spelling in (meaning, *spellings.split(", ")):
            found.setdefault(key(spelling), set()).add(meaning)
    return found


#: What a heading, or a word in one, says of its column. `start` and `end` qualify a position or a value.
HEADINGS = lookup(
    {
        "kind": "kinds, type, item, items, load, action, load type, тип, вид, елемент, навантаження, дія, "
        "тип навантаження, вид навантаження, элемент, нагрузка, тип нагрузки, вид нагрузки, name, назва",
        "position": "load point, positions, pos, at, x, r, z, t, xi, ξ, location, distance, coordinate, "
        "station, chainage, radius, depth, τ, time, times, abscissa, offset, x/L, r/a, r/R, позиція, "
        "положення, координата, відстань, радіус, глибина, час, місце, прив'язка, переріз, абсциса, "
        "позиция, положение, расстояние, радиус, глубина, время, место, привязка, сечение, абсцисса",
        "time": "times, t, τ, x, position, час, часу, момент часу, время, времени, момент времени",
        "value": "values, val, size, UDL, magnitude, intensity, amount, load, force, moment, pressure, "
        "stiffness, modulus, thickness, depth, mass, inertia, settlement, p, q, f, w, m, k, e, i, h, t, EI, "
        "GAs, значення, величина, інтенсивність, навантаження, сила, момент, тиск, жорсткість, модуль, "
        "товщина, маса, коефіцієнт, осідання, значение, интенсивность, нагрузка, давление, жесткость, "
        "толщина, масса, коэффициент, осадка",
        "start": "зліва, слева, from, begin, beginning, starting, initial, first, inner, left, внутрішній, "
        "внутренний, від, з, початок, початку, початкова, початкове, поч, от, начало, начала, начале, "
        "начальная, начальное, нач",
        "end": "справа, праворуч, to, till, until, final, finish, last, ending, outer, right, зовнішній, "
        "наружный, по, до, кінець, кінця, кінці, кінцева, кінцеве, кін, конец, конца, конце, конечная, "
        "конечное, кон",
        "length": "len, l, Δx, dx, cover, extent, довжина, длина, протяжність",
        "case": "load case, lc, name, action, завантаження, випадок, назва, дія, загружение, случай, "
        "название, имя, наименование, найменування",
        "unit": "units, одиниця, одиниці, од, одиниця виміру, розмірність, единица, единицы, ед, ед изм, "
        "размерность",
        "remark": "remarks, note, notes, comment, comments, description, label, name, no, nr, №, #, №п/п, "
        "id, number, point, stratum, точка, layer, soil, примітка, примітки, коментар, опис, назва, номер, "
        "шар, ґрунт, грунт, ІГЕ, примечание, комментарий, описание, название, слой, ИГЭ",
        "option": "options, key, name, setting, parameter, параметр, параметри, опція, ключ, назва, опция",
        "thickness": "h, t, товщина, потужність, толщина, мощность",
        "E": "Es, Ed, Eoed, modulus, модуль",
        "unit weight": "weight, gamma, γ, γI, γII, γІ, γІІ, вага, питома вага, вес, удельный вес",
        "type": "kind, category, тип, вид, категорія, категория",
        "gamma": "γ, γf, γfm, gamma f, gamma sup, gamma unfavourable, gamma unfavorable, γ sup, "
        "partial factor, load factor, гамма, коефіцієнт надійності, коэффициент надежности",
        "gamma favourable": "gamma favorable, gamma fav, gamma inf, γ inf, γ fav, γ favourable, "
        "γ сприятливий, гамма сприятлива",
        "psi0": "ψ0, псі0, пси0",
        "psi1": "ψ1, псі1, пси1",
        "psi2": "ψ2, псі2, пси2",
        "group": "група, группа",
        "mode": "modes, форма, номер форми",
        "impulses": "impulse, імпульс, імпульси, импульс",
        "masses": "mass, m, маса, маси, масса",
        "omegas": "omega, ω",
        "zeta": "ζ, damping, демпфування",
        "soil property": "φ, φII, phi, c, cII, cu, ν, nu, IL, Ip, cohesion, friction angle, зчеплення, "
        "сцепление",
        # These are never what a column should hold.
        "diameter": "dia, Ø, діаметр, диаметр",
        "duration": "Δt, dt, тривалість, длительность, продолжительность",
        "factor": "γf, γfm, coefficient, qty, count, angle, direction, width, spacing, коефіцієнт, коеф, "
        "кількість, кут, напрям, напрямок, ширина, крок, коэффициент, коэф, количество, угол, направление, "
        "шаг",
    }
)
#: The values of options that the templates offer in drop-downs.
OPTION_WORDS = lookup(
    {
        "panels": "ділянки",
        "series": "ряд",
        "consistent": "узгоджена",
        "published": "за джерелом",
        "girder": "балка",
        "roof": "покриття",
    }
)
#: What is typed in a cell to show that it is empty.
DASHES = frozenset(("-", "–", "—"))
#: Headings of positions that are fractions of the member.
RATIOS = ("x/l", "r/a", "r/r")
#: Words that may stand in a heading's brackets and say nothing of the numbers.
FILLERS = lookup({"of": "the, left, right, optional, в, на, у, лівого, левого, зліва, слева"})

KIND_NAMES = {
    "force": "point load, point force, concentrated load, concentrated force, point, P, F, PL, ring load, "
    "ring force, кільцева сила, кольцевая сила, точкове навантаження, сила, зосереджена сила, "
    "зосереджене навантаження, сосредоточенная сила, сосредоточенная нагрузка",
    "moment": "couple, point moment, concentrated moment, applied moment, bending moment, "
    "згинальний момент, изгибающий момент, M, момент, зосереджений момент, пара сил, сосредоточенный момент",
    "load": "UDL, distributed, distributed load, uniform, uniform load, line load, patch, patch load, "
    "partial UDL, uniformly distributed load, погонне навантаження, рівномірно розподілене, "
    "погонная нагрузка, равномерно распределенная нагрузка, trapezoidal load, pressure, q, w, навантаження, "
    "розподілене, розподілене навантаження, рівномірне навантаження, рівномірно розподілене навантаження, "
    "тиск, нагрузка, распределенная, распределенная нагрузка, равномерная нагрузка, давление",
    "spring": "elastic support, spring support, пружина, пружна опора, упругая опора",
    "rotspring": "rotational spring, rotation spring, поворотна пружина, кутова пружина, "
    "пружне защемлення, упругая заделка",
    "support": "prop, roller, rigid support, simple support, pinned support, pin support, roller support, "
    "intermediate support, проміжна опора, промежуточная опора, опора, шарнірна опора, шарнирная опора",
    "hinge": "internal hinge, шарнір, внутрішній шарнір, врізний шарнір, проміжний шарнір, "
    "внутренний шарнир, шарнир",
    "pattern": "pattern load, patterned load, невигідне навантаження",
    "axle": "axle load, wheel, вісь, колесо, ось",
    "overturning": "overturning moment, перекидання, перекидний момент, перекидальний момент, "
    "опрокидывающий момент",
}
KINDS = {spelling: kinds.pop() for spelling, kinds in lookup(KIND_NAMES).items()}
