"""The values that a sound working passes through. Meeting one shows that a line is right."""

import math
import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import combinations, product
from typing import Any, NamedTuple

from pipelab import units
from pipelab.arithmetic.dimensions import GRAVITY, PURE, Dimension, Unlike, dimension_in
from pipelab.arithmetic.lines import as_written
from pipelab.arithmetic.terms import FAILURES, Term, names_in, operation_of, subterms, value_of
from pipelab.marking.meanings import dimension, shapes_in
from pipelab.marking.tutor.route import Route
from pipelab.marking.tutor.textbook import DIMENSION_OF, KIND_NAMED, KIND_OF, RELATIONS, G

# A value further than this fraction from a landmark has not met it.
NEAR = 0.012
# A landmark of less weight is only a piece of a formula, such as πD² in πD²/4.
WHOLE = 0.6
# A relation is skipped if a problem has so many inputs for it that chance would supply a match.
MOST_CHOICES = 40
MOST_PAIRED = 16

_LOST_CONSTANTS = (2, 4, math.pi, 1 / 2, 1 / 4, 1 / math.pi)
_US_UNIT = re.compile(r"\b(in|ft|lb|lbf|psi|gpm|gal|hp)")
_FOOT, _INCH, _POUND, _SLUG = 0.3048, 0.0254, 0.45359237, 14.5939029
_US_SYSTEMS = [(_FOOT, _SLUG), (_FOOT, _POUND), (_INCH, _SLUG * 12)]
_GREEK = str.maketrans({"ρ": "rho", "μ": "mu", "ν": "nu", "τ": "tau", "Δ": "d", "ε": "eps"})


class Landmark(NamedTuple):
    """`weight` runs up to 1, for a value that a sound working is nearly sure to hold.

    `description` is empty for one that is merely harmless, such as the sum of two givens.
    """

    value: float
    dimension: Dimension
    weight: float
    description: str = ""
    sources: frozenset[str] = frozenset()
    name: str = ""
    kind: str = ""
    is_si: bool = True
    is_stated: bool = False  # whether it is a given, or the answer to a part

    @property
    def is_whole(self) -> bool:
        return self.weight >= WHOLE or not self.is_si


class Landmarks:
    def __init__(self, route: Route) -> None:
        self.route = route
        found = list(_in_the_solution(route))
        self.in_si = _without_traps([*found, *_from_the_textbook(found), *_from_pairs(found)])
        every = [*self.in_si, *_in_other_units(route, self.in_si)]
        self._sorted = sorted((mark for mark in every if mark.value), key=lambda x: abs(x.value))
        self._sizes = [abs(mark.value) for mark in self._sorted]
        self.names = {mark.name for mark in found}

    def near(self, value: float, fraction: float = NEAR) -> list[Landmark]:
        """The landmarks of about this size, whatever their sign."""
        low, high = (bisect_left(self._sizes, abs(value) * (1 + s * fraction)) for s in (-1, 1))
        return self._sorted[low:high]


def closeness(value: float, wanted: float) -> float:
    """From 1 for the same number, through 0.8 for g = 9.8, down to 0 beyond NEAR."""
    error = abs(value - wanted) / abs(wanted) if wanted else abs(value)
    return 1.0 if error < 1e-4 else 0.8 if error < 2e-3 else 0.4 if error < NEAR else 0.0


@lru_cache(maxsize=4096)
def plain_name(name: str) -> str:
    """One spelling for D_1, d1 and given.D1. A lone letter keeps its case: G is not g."""
    name = name.rpartition(".")[2].translate(_GREEK).replace("_", "")
    return name.lower() if len(name) > 1 else name


@lru_cache(maxsize=4096)
def kind_named(name: str) -> str:
    """The kind of quantity that a name such as V_mean or Re2 suggests, if any."""
    stem = re.match(r"[A-Z]?[a-z]*", name.translate(_GREEK))[0]  # type: ignore[index]
    # Vmean and Qup start with their symbol.
    return KIND_NAMED.get(plain_name(stem)) or KIND_NAMED.get(stem[:1] * stem[:1].isupper(), "")


def _without_traps(marks: list[Landmark]) -> list[Landmark]:
    """Leave out a piece such as πD², which is a whole landmark that has lost its constant."""
    traps: dict[Dimension, list[float]] = defaultdict(list)
    for mark in marks:
        if mark.kind in ("area", "pressure", "speed", "flow") and mark.is_whole:
            traps[mark.dimension] += [abs(mark.value) * factor for factor in _LOST_CONSTANTS]

    def is_trap(mark: Landmark) -> bool:
        size = abs(mark.value)
        return not size or any(abs(x - size) < 5e-6 * size for x in traps.get(mark.dimension, ()))

    return [mark for mark in marks if mark.is_whole or not is_trap(mark)]


def _in_the_solution(route: Route) -> Iterator[Landmark]:
    lines, graph = route.lines, route.graph
    last_rounds = {rounds[-1] for rounds in as_written(lines)}
    # A helper that is called twice has a last round for each call.
    repeated = {i for line in lines for i in line.inputs.values() if lines[i].text == line.text}
    yield Landmark(G, GRAVITY, 1.0, name="g")
    for index, line in enumerate(lines):
        if line.text and index in repeated and index not in last_rounds:
            continue
        powers, name, sources = (
            route.dimensions[index],
            route.names.get(index),
            route.sources[index],
        )
        if name in graph.outline.questions:
            description = f"the answer to `{graph.name}.{name}`"
        elif name in route.known:
            description = f"the given `{name}`"
        else:
            description = _described(powers, line.name) if sources else ""
        shape = shapes_in(graph).get(name or "", "gap")
        kind = _kind(powers, line.name) if shape == "gap" else shape
        mark = Landmark(line.value, powers, 1.0, description, sources, plain_name(line.name), kind)
        yield mark._replace(is_stated=True) if name in sources else mark
        if type(line.term) is tuple and index in last_rounds:
            yield from _inside(route, index)


def _inside(route: Route, index: int) -> Iterator[Landmark]:
    """The values of the brackets and other pieces of one line."""
    line = route.lines[index]
    arguments = {name: route.lines[place].value for name, place in line.inputs.items()}
    known = tuple(line.arguments(route.dimensions).items())
    for piece, rest in _pieces(line.term, known, tuple(line.arguments(route.sources).items())):
        try:
            yield Landmark(value_of(piece, arguments), *rest)
        except FAILURES:
            continue


@lru_cache(maxsize=2048)
def _pieces(
    term: Term,
    known: tuple[tuple[str, Dimension], ...],
    sources: tuple[tuple[str, frozenset[str]], ...],
) -> list[tuple[Term, tuple[Any, ...]]]:
    """Each piece of a term, with all of its landmark but the value, which differs by student."""

    def powers(piece: Term) -> Dimension:
        with suppress(Unlike):
            return dimension_in(piece, dict(known))
        return None

    def add(piece: Term, powers: Dimension, weight: float, names: Collection[str] = ()) -> None:
        made_from = frozenset[str]().union(*(each for name, each in sources if name in names))
        description = _described(powers, "") if made_from else ""
        found.append((piece, (powers, weight, description, made_from, "", _kind(powers, ""))))

    found: list[tuple[Term, tuple[Any, ...]]] = []
    pieces = dict(subterms(term))
    for path, piece in pieces.items():
        is_factor = bool(path) and _is_product(pieces[path[:-1]])
        if type(piece) is float:
            add(piece, None, 0.8)
        elif type(piece) is tuple and path:
            # The start of a long product, such as 32*mu in 32*mu*L*V, means nothing by itself.
            is_start = is_factor and path[-1] == 1 and _is_product(piece)
            weight = 0.4 if is_start or piece[0] == "^" else 0.8
            add(piece, powers(piece), weight, names_in(piece))
        if _is_product(piece) and not is_factor:
            for group, weight in _groups(piece):
                add(group, powers(group), weight)
    return found


def _is_product(term: Term) -> bool:
    return operation_of(term) in ("*", "/")


def _groups(product: Term) -> list[tuple[Term, float]]:
    """Each two or three of a product's factors, which a student may work out first."""

    def factors(term: Term, is_above: bool) -> list[tuple[str, Term]]:
        if not _is_product(term):
            return [("*" if is_above else "/", term)] if names_in(term) else []
        return factors(term[1], is_above) + factors(term[2], is_above == (term[0] == "*"))

    every = factors(product, True)[:7]
    groups: list[tuple[Term, float]] = []
    for size in range(2, min(4, len(every))):
        for chosen in combinations(every, size):
            group: Term = 1.0
            for sign, factor in chosen:
                group = (sign, group, factor)
            groups += [(group, 0.4), (("/", 1.0, group), 0.2)] if size == 2 else [(group, 0.4)]
    return groups


def _kind(powers: Dimension, name: str) -> str:
    named = kind_named(name)
    return named if powers == PURE and DIMENSION_OF.get(named) == PURE else KIND_OF.get(powers, "")


@lru_cache(maxsize=1024)
def _described(powers: Dimension, name: str) -> str:
    kind = units.dimensions.dimension_name(dict(powers)) if powers is not None else None
    return f"`{name}`" + (f", {kind}" if kind and powers else "") if name else kind or "a value"


def _from_the_textbook(found: list[Landmark]) -> Iterator[Landmark]:
    held: dict[str, dict[str, Landmark]] = defaultdict(dict)
    for mark in found:
        if mark.name or (mark.kind == "area" and mark.weight >= WHOLE):
            held[mark.kind].setdefault(f"{mark.value:.6e}", mark)
    for relation in RELATIONS:
        choices = list(product(*(held[kind].values() for kind in relation.takes.split())))
        kind = relation.gives
        for inputs in choices if len(choices) <= MOST_CHOICES else ():
            try:
                value = relation.formula(*(mark.value for mark in inputs))
            except ArithmeticError:
                continue
            if math.isfinite(value) and f"{value:.6e}" not in held[relation.gives]:
                # With several to choose from, some pairings make no sense.
                weight = 0.9 if len(choices) == 1 or len(inputs) == 1 else 0.6
                sources = frozenset[str]().union(*(mark.sources for mark in inputs))
                powers = DIMENSION_OF[kind]
                mark = Landmark(value, powers, weight, relation.description, sources, kind=kind)
                held[relation.gives][f"{value:.6e}"] = mark
                yield mark


def _from_pairs(found: list[Landmark]) -> Iterator[Landmark]:
    named = [mark for mark in found if mark.name and mark.value and mark.dimension]
    for a, b in combinations(named[:MOST_PAIRED], 2):
        if a.dimension == b.dimension:
            yield Landmark(a.value - b.value, a.dimension, 0.4, kind=a.kind)
            yield Landmark(a.value + b.value, a.dimension, 0.3, kind=a.kind)
            yield Landmark(a.value / b.value, PURE, 0.3)
            yield Landmark(b.value / a.value, PURE, 0.3)
            if a.dimension == DIMENSION_OF["length"]:
                for factor in (1, math.pi):
                    yield Landmark(factor * a.value * b.value, dimension("m^2"), 0.4, kind="area")
        elif {a.kind, b.kind} == {"pressure", "length"}:
            ratio = (a.value / b.value) ** (1 if a.kind == "pressure" else -1)
            yield Landmark(ratio, dimension("Pa/m"), 0.4, kind="gradient")


def _in_other_units(route: Route, found: list[Landmark]) -> Iterator[Landmark]:
    """A student who works in plain numbers may hold a value in the sheet's units, or in feet."""
    stated = {unit for index in route.names if (unit := route.unit_at(index))}
    sizes: dict[Dimension, set[tuple[float, float]]] = defaultdict(set)
    for unit in stated:
        sizes[dimension(unit)].add(units.scale(unit))
    systems = _US_SYSTEMS if any(map(_US_UNIT.search, stated)) else []
    for mark in found:
        if mark.dimension is None or mark.weight < WHOLE:
            continue
        scales = dict.fromkeys(sizes[mark.dimension], 0.5)
        powers = dict(mark.dimension)
        for rank, (length, mass) in enumerate(systems):
            size = length ** powers.get("length", 0) * mass ** powers.get("mass", 0)
            scales[size, 0.0] = max(scales.get((size, 0.0), 0), 0.7 if rank else 0.9)
        for (size, zero), share in scales.items():
            if (size, zero) != (1, 0):
                value = (mark.value - zero) / size
                yield mark._replace(value=value, weight=mark.weight * share, is_si=False)
