"""Mark a formula or a function from its values at the probes."""

from collections.abc import Sequence
from functools import partial

from pipelab import units
from pipelab.arithmetic.formula import formula_term
from pipelab.arithmetic.terms import names_in, value_of
from pipelab.marking.answer import Answer
from pipelab.marking.formula_links import Formula
from pipelab.marking.mark import Mark, Profile, Status
from pipelab.marking.tolerance import first_miss
from pipelab.problems.graph import Graph, Solution
from pipelab.problems.outline import Probe, Question
from pipelab.problems.part import Part, Slip
from pipelab.problems.probes import ALONG_PROFILE

Samples = Sequence[float | None]


def reference_samples(graph: Graph, part: Part, slip: Slip | None = None) -> list[float]:
    solution = Solution(graph, {}, slip)
    return [solution.sample(part, probe) for probe in part.question.probes]


def mark_sampled(part: Part, answer: Answer, graph: Graph) -> Mark:
    question, samples = part.question, answer.samples
    if len(samples) != len(question.probes):
        note = "This answer was not tried at the sheet's inputs."
        return Mark(Status.UNREADABLE, question.points, note=note)
    expected = reference_samples(graph, part)
    miss = first_miss(part, samples, expected)
    if miss is None:
        return Mark(Status.RIGHT, question.points)
    if None in samples:
        note = sampling_failure(question, answer)
    else:
        value = samples[miss] or 0.0
        note = (
            f"{_at(question, question.probes[miss])} yours gives {units.format_number(value)}, "
            f"which is too {'high' if value > expected[miss] else 'low'}."
        )
    profile = _profile(part, samples, expected)
    return Mark(Status.WRONG, question.points, note=note, profile=profile)


def sampling_failure(question: Question, answer: Answer) -> str:
    """A sentence if the answer gave no number at some probe. It needs no solution."""
    if None not in answer.samples:
        return ""
    probe = question.probes[answer.samples.index(None)]
    return f"{_at(question, probe)} yours gives no number: {answer.failure}"


def _at(question: Question, probe: Probe) -> str:
    pairs = zip(question.symbols, probe, strict=True)
    return "At " + ", ".join(f"{name} = {value:.12g}" for name, value in pairs) + ","


def formula_to_carry(question: Question, answer: Answer) -> Formula | None:
    """A wrong formula that later numbers may follow from.

    It must use at least half of the symbols, or "1" would make every later answer 1.
    """
    term = formula_term(answer.echo, question.symbols) if question.kind == "formula" else None
    if term is None or 2 * len(names_in(term)) < len(question.symbols):
        return None
    return partial(value_of, term)


def _profile(part: Part, samples: Samples, expected: list[float]) -> Profile | None:
    if part.profile is None:
        return None
    question, sweep = part.question, slice(-ALONG_PROFILE, None)
    column = question.symbols.index(part.profile)
    x = [probe[column] for probe in question.probes[sweep]]
    label = f"{part.name} ({question.unit})" if question.unit else part.name
    return Profile(f"{part.profile} (SI)", label, x, list(samples[sweep]), expected[sweep])
