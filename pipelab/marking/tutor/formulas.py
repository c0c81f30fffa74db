"""Explain a wrong formula or function, from its values at the probes."""

import math
from collections.abc import Iterator
from dataclasses import replace

from pipelab import units
from pipelab.arithmetic.dimensions import Unlike, dimension_in
from pipelab.arithmetic.formula import formula_term
from pipelab.arithmetic.terms import names_in
from pipelab.marking.answer import Answer
from pipelab.marking.mark import Mark
from pipelab.marking.meanings import dimension
from pipelab.marking.named_slips import slips_reaching
from pipelab.marking.sampled import Samples, reference_samples
from pipelab.marking.tolerance import first_miss
from pipelab.marking.tutor import symptoms
from pipelab.marking.tutor.causes import Cause, cause_of, likeliest, trials
from pipelab.marking.tutor.route import Route
from pipelab.problems.graph import Graph, SheetError
from pipelab.problems.part import Part

# Chance cannot make a change to the solution fit at this many probes.
PROBES_TRIED = 3


def explain_sampled(part: Part, answer: Answer, mark: Mark, graph: Graph) -> Mark:
    samples, expected = answer.samples, reference_samples(graph, part)
    slips = _symptoms(part, samples, expected)
    causes = list(_named_causes(graph, part, samples))
    if "wrong_sign" not in slips:
        causes += _derived_causes(graph, part, samples, expected)
    slips = {cause.code: cause.message for cause in likeliest(causes, [])} | slips
    if fault := _dimension_fault(graph, part, answer.echo):
        slips = {"wrong_dimension": fault} | slips
    return replace(mark, slips=slips)


def _named_causes(graph: Graph, part: Part, samples: Samples) -> Iterator[Cause]:
    for slip in slips_reaching(graph, part.name):
        try:
            if first_miss(part, samples, reference_samples(graph, part, slip)) is None:
                yield Cause(slip.code, slip.message, -2, "authors")
        except SheetError:
            continue


def _derived_causes(
    graph: Graph, part: Part, samples: Samples, expected: list[float]
) -> list[Cause]:
    misses = [
        (probe, value)
        for probe, value, true in zip(part.question.probes, samples, expected, strict=True)
        if value and not math.isclose(value, true, rel_tol=part.tolerance)
    ]
    fitting: dict[tuple[str, str], Cause] | None = None
    for probe, value in misses[:PROBES_TRIED]:
        route = Route.at_probe(graph, part, probe)
        here = [t for t in trials(route, part.name) if math.isclose(t.value, value, rel_tol=2e-3)]
        causes = [cause_of(trial, route, part.name) for trial in here]
        fitting = {
            (cause.code, cause.message): cause
            for cause in causes
            if fitting is None or (cause.code, cause.message) in fitting
        }
        if not fitting:
            break
    return list((fitting or {}).values())


def _symptoms(part: Part, samples: Samples, expected: list[float]) -> dict[str, str]:
    largest = max(range(len(expected)), key=lambda index: abs(expected[index]))
    yours = samples[largest]
    if not (yours and expected[largest]):
        return {}
    if first_miss(part, samples, [-value for value in expected]) is None:
        return {"wrong_sign": symptoms.WRONG_SIGN}
    shape = [value / expected[largest] for value in expected]
    if first_miss(part, [value and value / yours for value in samples], shape) is None:
        return {"constant_factor": "The form is right, but it is off by a constant factor."}
    return {}


def _dimension_fault(graph: Graph, part: Part, echo: str) -> str:
    """The solution itself shows which dimension is wanted, once the symbols' units are known."""
    term = formula_term(echo, part.question.symbols) if part.kind == "formula" else None
    if term is None or not names_in(term):
        return ""
    route = Route.at_probe(graph, part, part.question.probes[0])
    wanted = route.dimensions[route.places[part.name]]
    if wanted is None:
        return ""
    try:
        found = dimension_in(term, {name: dimension(unit) for name, unit in route.units.items()})
    except Unlike:
        return "This adds terms that have different units. Work out the unit of each term."
    if found is None or found == wanted:
        return ""
    found_text, wanted_text = (units.describe_dimension(dict(each)) for each in (found, wanted))
    return f"By its units, this is {found_text}, but {wanted_text} is asked for."
