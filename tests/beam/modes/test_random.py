"""Random beams against two finite-element models that share no code with xlfg."""

from decimal import Decimal, localcontext
from itertools import pairwise

import numpy as np
import pytest
import scipy.linalg
from numpy.polynomial import Legendre, Polynomial, legendre

from xlfg.beam import Beam
from xlfg.members.items import Hinge, RotSpring, Spring, Support

ENDS = ("pinned", "fixed", "free", "guided")
MODES = range(1, 9)
# On -1..1: the cubics for deflection and slope at each end, then bubbles up to degree 17.
CUBICS = ([2, -3, 0, 1], [1, -1, -1, 1], [2, 3, 0, -1], [-1, -1, 1, 1])
SHAPES = [Polynomial(c) / 4 for c in CUBICS] + [Legendre.basis(n).integ(2, lbnd=-1) for n in range(2, 16)]


def number_freedoms(beam, nodes):
    """The four freedoms of each element, those that are held, the springs on each, and their number."""
    hinges = {item.position for item in beam.items if isinstance(item, Hinge)}
    first = np.cumsum([0] + [2 + (x in hinges) for x in nodes]).tolist()
    before = {x: first[i] for i, x in enumerate(nodes)}
    y = {x: before[x] + (x in hinges) for x in nodes}
    after = {x: y[x] + 1 for x in nodes}
    elements = [[y[a], after[a], y[b], before[b] if b in hinges else after[b]] for a, b in pairwise(nodes)]
    held = {y[item.position] for item in beam.items if isinstance(item, Support)}
    for x, end in ((0, beam.left_end), (beam.L, beam.right_end)):
        held |= {"pinned": {y[x]}, "fixed": {y[x], after[x]}, "guided": {after[x]}, "free": set()}[end]
    springs = [(y[i.position], i.value) for i in beam.items if isinstance(i, Spring)]
    springs += [(after[i.position], i.value) for i in beam.items if isinstance(i, RotSpring)]
    return elements, held, springs, first[-1]


def matrices(beam, nodes, EI, k, m):
    """Stiffness, geometric stiffness and mass."""
    elements, held, springs, size = number_freedoms(beam, nodes)
    bubbles = len(SHAPES) - 4
    K, B, M = np.zeros((3, size + bubbles * len(elements), size + bubbles * len(elements)))
    points, weights = legendre.leggauss(28)
    basis = [np.array([shape.deriv(order)(points) for shape in SHAPES]) for order in range(3)]
    for index, (a, b) in enumerate(pairwise(nodes)):
        half = (b - a) / 2
        x, scale = a + half * (points + 1), np.array([1, half, 1, half, *[1] * bubbles])[:, None]
        y, slope, curvature = (scale * values / half**order for order, values in enumerate(basis))
        own = elements[index] + list(range(size + bubbles * index, size + bubbles * (index + 1)))
        for matrix, shape, law in ((K, curvature, EI(x)), (K, y, k(x)), (B, slope, 1), (M, y, m(x))):
            matrix[np.ix_(own, own)] += shape * (half * weights * law) @ shape.T
    for freedom, value in springs:
        K[freedom, freedom] += value
    free = [i for i in range(len(K)) if i not in held]
    return [matrix[np.ix_(free, free)] for matrix in (K, B, M)]


def lowest(K, B, shift):
    """The first eigenvalues of K y = lambda B y, where K + shift B is positive definite."""
    inverses = scipy.linalg.eigh(B, K + shift * B, eigvals_only=True)
    return 1 / inverses[::-1][: len(MODES)] - shift


def random_items(rng, positions, stiffness):
    items = []
    for x in positions:
        kinds = [
            [Support(x)],
            [Hinge(x)],
            [Hinge(x), Support(x)],
            [Hinge(x), Spring(x, stiffness())],
            [Spring(x, stiffness())],
            [RotSpring(x, stiffness())],
            [Support(x), RotSpring(x, stiffness())],
        ]
        items += kinds[rng.integers(len(kinds))]
    return items


@pytest.mark.parametrize("seed", range(24))
def test_graded_beams_match_elements_of_high_degree(seed):
    rng = np.random.default_rng(seed)
    nodes = [i / 2 for i in range(9)]
    a, b, c, d = rng.uniform(-0.8, 0.8, 4).tolist()
    step, shore, empty = rng.choice(nodes[1:-1], 3).tolist()
    soil, G = float(rng.choice([0, 3, 200])), float(rng.choice([0, 0, 2]))
    items = random_items(rng, rng.choice(nodes[1:-1], rng.integers(5), False).tolist(), lambda: 5.0)
    items += [Spring(4.0, 2.0), RotSpring(0.0, 1.5)][: rng.integers(3)]
    E, I = f"EXP({a}*x)*(2+SIN({4 * b}*x))", [(0, 1), (step, 1), (step, 1 + c), (4, 1 + c)]
    k, m = f"{soil}*MAX(0,x-{shore})", f"IF(x<{empty},{seed % 2},1+{d}*t^2)"
    ends = rng.choice(ENDS, 2).tolist()
    beam = Beam(4.0, E, I, k, 0, *ends, items, G=G)
    K, B, M = matrices(
        beam,
        # Where only the far end has mass, all the waves are there.
        sorted({*nodes, *np.linspace(empty, 4, 5).tolist()}) if empty >= 3 and not seed % 2 else nodes,
        lambda x: np.exp(a * x) * (2 + np.sin(4 * b * x)) * (1 + c * (x > step)),
        lambda x: soil * np.maximum(0, x - shore),
        lambda x: np.where(x < empty, seed % 2, 1 + d * (x / 4) ** 2),
    )

    floats = not soil and {*ends} <= {"free", "guided"} and all(type(i) in (Hinge, RotSpring) for i in items)
    critical = G + (lowest(K[1:, 1:], B[1:, 1:], 10) if floats else lowest(K, B, 10))
    np.testing.assert_allclose(Beam.buckling(beam, MODES), critical, rtol=2e-9, atol=1e-9)

    N = float(rng.choice([0.7 * critical[0], -3.0])) if critical[0] > 1e-6 else 0.0 if seed % 2 else -3.0
    found = Beam.omega(Beam(4.0, E, I, k, 0, *ends, items, N=N, G=G), m, MODES)
    np.testing.assert_allclose(found**2, lowest(K + (G - N) * B, M, 100), rtol=2e-9, atol=1e-8)


def exact_stiffness(h, EI, w, N):
    """Of a uniform element with EI y'''' + N y'' + w y = 0, so short that it has no mode of its own."""
    assert N * h**2 / EI < 30 and -w * h**4 / EI < 400
    # The states are y, phi and the forces that work on them.
    A = h * np.array([[0, 1, 0, 0], [0, 0, 0, 1 / EI], [w, 0, 0, 0], [0, -N, -1, 0]])
    T = term = np.eye(4, dtype=object)
    for n in range(1, 200):
        term = term @ A / n
        T = T + term
        if np.abs(term).max() < 1e-140:
            break
    (a, b), (c, d) = T[:2, 2:]
    far = np.array([[d, -b], [-c, a]]) / (a * d - b * c)
    return np.block([[far @ T[:2, :2], -far], [-far.T, T[2:, 2:] @ far]])


def modes_below(beam, nodes, pieces, N, squared):
    """Negative pivots of the assembled exact stiffness, in 150 digits. `pieces` are (EI, k, m)."""
    elements, held, springs, size = number_freedoms(beam, nodes)
    with localcontext(prec=150):
        K = np.full((size, size), Decimal(0))
        for own, ends, piece in zip(elements, pairwise(nodes), pieces, strict=True):
            a, b, EI, k, m = map(Decimal, (*ends, *piece))
            K[np.ix_(own, own)] += exact_stiffness(b - a, EI, k - Decimal(squared) * m, Decimal(N))
        for freedom, value in springs:
            K[freedom, freedom] += Decimal(value)
        free = [i for i in range(size) if i not in held]
        K, negative = K[np.ix_(free, free)], 0
        for i in range(len(free)):
            negative += K[i, i] < 0
            band = slice(i + 1, i + 7)
            K[band, band] -= np.outer(K[band, i], K[i, band]) / K[i, i]
        return negative


@pytest.mark.parametrize("seed", range(16))
def test_crowded_items_and_far_apart_stiffnesses_match_a_count_in_150_digits(seed):
    rng = np.random.default_rng(seed)
    crowded = [x + 1e-9 * i for x in rng.uniform(0.1, 0.9, 2).tolist() for i in range(rng.integers(1, 4))]
    edges = sorted({0.0, 1.0, *crowded, *[1e-9, 1 - 1e-9][: rng.integers(3)]})
    pieces = [
        (float(rng.choice([1, 1, 3, 1e11, 1e-3])), float(rng.choice([0, 0, 1e-12, 50])), rng.uniform(0.1, 2))
        for _ in edges[1:]
    ]
    EI, k, m = (
        [(x, piece[law]) for piece, ends in zip(pieces, pairwise(edges), strict=True) for x in ends]
        for law in range(3)
    )
    items = random_items(rng, edges[1:-1], lambda: float(10 ** rng.uniform(-12, 20)))
    beam = Beam(1.0, EI, 1, k, 0, *rng.choice(ENDS, 2).tolist(), [*items, Spring(0.0, 1e-10)])

    for mode in (1 + seed % 2, 3 + seed % 3):
        for N, squared in ((Beam.buckling(beam, [mode])[0], 0.0), (0.0, Beam.omega(beam, m, [mode])[0] ** 2)):
            nodes, cut = [0.0], []
            for (a, b), piece in zip(pairwise(edges), pieces, strict=True):
                waves = max(N / piece[0], (squared * piece[2] / piece[0]) ** 0.5) ** 0.5 * (b - a)
                parts = int(waves / 4) + 1
                nodes += np.linspace(a, b, parts + 1)[1:].tolist()
                cut += [piece] * parts
            if N or squared:
                under, over = (
                    modes_below(beam, nodes, cut, N * s, squared * s) for s in (1 - 1e-9, 1 + 1e-9)
                )
                assert under < mode <= over
            else:
                assert modes_below(beam, nodes, cut, 1e-60, 0) >= mode
