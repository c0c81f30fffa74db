"""Credit for one fault must not reach an answer that has another as well."""

import pytest
from matplotlib.figure import Figure
from support.grading import sheet

from pipelab.answering.reading import read_answer
from pipelab.grading.ledger.marked_work import Outcome, Work
from pipelab.grading.ledger.rubric import cause_of
from pipelab.marking import mark_problem

SOURCE = '''"""A ramp"""
from pipelab import Given, Problem
ramp = Problem("It is {h} high.", h=Given("2 m"))

@ramp.numbers("mm")
def heights(h):
    """Give 1, 2 and 3 times its height."""
    return [h, 2 * h, 3 * h]

@ramp.plot("m", "m", xlabel="x", ylabel="y")
def side(h):
    """Plot it from 1 m to 2 m."""
    return [1, 1.5, 2], [h / 2, 3 * h / 4, h]
'''


def plot(top, label="", scale="linear"):
    axes = Figure().subplots()
    axes.plot([1, 1.5, 2], [1, (1 + top) / 2, top])
    axes.set(xlabel=label, ylabel=label, yscale=scale)
    return axes


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("side", lambda: plot(2), "missing_label"),
        ("side", lambda: plot(9), "missing_label and another_fault"),
        ("side", lambda: plot(9, "length"), "wrong"),
        ("side", lambda: plot(2, scale="log"), "wrong_scale and missing_label"),
        ("heights", lambda: [2, 4, 6], "answer_in_si"),
        ("heights", lambda: [2], "answer_in_si and another_fault"),
        ("heights", lambda: [2000, 4000, 7000], "partly right"),
    ],
)
def test_a_cause_names_every_fault(name, value, cause):
    ramp, part = sheet(SOURCE, "ramp"), f"ramp.{name}"
    question = ramp.outline.questions[part]
    answers = {part: read_answer(question, value())}
    marks = mark_problem(ramp.problems["ramp"], "", answers)
    assert cause_of(Work(Outcome.GRADED, answers=answers, marks=marks), part, question) == cause
