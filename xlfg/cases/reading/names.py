"""The other names of models and of columns, in English, Ukrainian and Russian."""

from typing import Any

from xlfg.cells.vocabulary import key, lookup

_MODELS = lookup(
    {
        "beam": "beam on elastic foundation, балка, балка на пружній основі, балка на упругом основании, "
        "стрічка, паля, свая",
        "plate": "ring plate, slab, плита, пластина, кільце, кільцева плита, кільцева пластина, "
        "кольцевая плита",
        "cable": "roof, cable roof, трос, ванта, покриття, висяче покриття, вантове покриття, "
        "вантовое покрытие, висячее покрытие",
        "pulse": "імпульс, импульс",
        "sdof": "маса, осцилятор, одномасова система, масса, одномассовая система",
    }
)
_COLUMNS = lookup(
    {
        "case": "випадок, варіант, назва, розрахунок, случай, вариант, название",
        "model": "модель, розрахункова модель",
        "points": "точки, точок, перерізи, кількість точок, точек, сечения",
        "L": "length, span, довжина, проліт, прогін, длина, пролет",
        "E": "modulus, Young's modulus, elastic modulus, modulus of elasticity, модуль, модуль пружності, "
        "модуль упругости",
        "I": "J, Ix, Iy, Jx, inertia, moment of inertia, second moment of area, момент інерції, "
        "момент инерции",
        "k": "subgrade modulus, foundation stiffness, spring stiffness, коефіцієнт постелі, "
        "жорсткість основи, жорсткість пружини, коэффициент постели",
        "q": "load, UDL, pressure, розподілене навантаження, навантаження, нагрузка",
        "left_end": "left, left support, лівий кінець, лівий край, ліва опора, левый конец, левая опора",
        "right_end": "right, right support, правий кінець, правий край, права опора, правый конец, "
        "правая опора",
        "items": "елементи, сили й опори, сили та опори, элементы",
        "options": "параметри, опції, параметры, опции",
        "units": "unit, одиниці, одиниці виміру, единицы",
        "combinations": "сполучення, сполучення навантажень, комбінації, сочетания",
        "r_inner": "inner radius, внутрішній радіус, внутренний радиус",
        "r_outer": "outer radius, зовнішній радіус, внешний радиус, наружный радиус",
        "h": "thickness, товщина, толщина",
        "nu": "ν, μ, Poisson's ratio, Poisson ratio, коефіцієнт Пуассона, коэффициент Пуассона",
        "inner_edge": "внутрішній край, внутренний край",
        "outer_edge": "зовнішній край, внешний край, наружный край",
        "f": "sag, стріла, стріла провисання, стрела провисания",
        "EI": "згинальна жорсткість, изгибная жесткость",
        "EA": "осьова жорсткість, осевая жесткость",
        "Lc": "зведена довжина, приведена довжина, приведенная длина",
        "g": "dead load, постійне навантаження, постоянная нагрузка",
        "p": "live load, тимчасове навантаження, змінне навантаження, временная нагрузка",
        "m": "mass, маса, масса",
        "impulse": "імпульс, импульс",
        "pulse": "імпульс, сила в часі, импульс",
        "t0": "duration, тривалість, длительность",
        "zeta": "ζ, ξ, damping, damping ratio, затухання, затухание, коефіцієнт демпфування, демпфування, "
        "демпфирование",
        "Ru": "граничний опір, предельное сопротивление",
    }
)


def model_named(cell: Any) -> str:
    """The model's own name for any of its names; other text in small letters."""
    if type(cell) is not str:
        return ""
    return next(iter(_MODELS.get(key(cell), ())), cell.strip().casefold())


def columns_named(heading: str) -> set[str]:
    """The columns that a heading is another name of. It may end with the symbol, as in `Довжина L`."""
    words, _, symbol = heading.rpartition(" ")
    return _COLUMNS.get(key(heading)) or {
        name for name in _COLUMNS.get(key(words), ()) if key(name) == key(symbol)
    }
