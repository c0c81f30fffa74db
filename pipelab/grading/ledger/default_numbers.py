"""Tell whether answers were worked with the default numbers, before the student typed an id."""

from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from math import isclose

from pipelab.errors import InputError
from pipelab.marking import Answer, Mark, Status, mark_problem
from pipelab.problems import Sheet
from pipelab.problems.graph import Graph, Solution

_WORTH_TRYING = 0.1  # marking is slow, so only an answer this near the default one is marked again


def marks_on_defaults(
    sheet: Sheet, answers: Mapping[str, Answer], marks: Mapping[str, Mark]
) -> dict[str, dict[str, Mark]]:
    """The marks of each problem that fits the default numbers better than the student's own.

    About one wrong number in a hundred is within the tolerance of the default answer by chance. So
    it takes two answers that fit, or one that fits to three figures.
    """
    better, fits = [], []
    for name, graph in sheet.problems.items():
        wrong = {
            part: (value, default)
            for part, default in _default_answers(graph).items()
            if part in marks and marks[part].status is Status.WRONG
            if (value := answers[part].value) and isclose(value, default, rel_tol=_WORTH_TRYING)
        }
        if wrong:
            with suppress(Exception):  # the instructor's code, so it may be anything
                trial = mark_problem(graph, "", answers, explain=())
                if sum(mark.score - marks[part].score for part, mark in trial.items()) > 0:
                    better.append(name)
                    fits += [wrong[part] for part in wrong if trial[part].is_earned]
    if len(fits) > 1 or any(_fits_closely(*fit) for fit in fits):
        return {name: mark_problem(sheet.problems[name], "", answers) for name in better}
    return {}


def _fits_closely(value: float, default: float) -> bool:
    return isclose(value, default, rel_tol=1e-3) or isclose(value, float(f"{default:.3g}"))


@lru_cache(maxsize=100)
def _default_answers(graph: Graph) -> dict[str, float]:
    found = {}
    for name, question in graph.outline.questions.items():
        if question.kind == "number":
            with suppress(InputError):
                found[f"{graph.name}.{name}"] = Solution(graph, graph.givens(""))[name]
    return found
