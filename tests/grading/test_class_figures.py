"""The report's figures and the copying flag, on classes too large to run as notebooks."""

import random

import pytest
from support.course import Course
from support.grading import PARTS, sheet, words, work
from support.sheets import course_sheet

from pipelab.grading.flags import Kind
from pipelab.grading.ledger.marked_work import Outcome, Work, marked
from pipelab.grading.ledger.record import Entry
from pipelab.grading.ledger.scores import Result
from pipelab.grading.lms import Submission
from pipelab.grading.reports.class_report import report_page
from pipelab.grading.reports.run_summary import Summary
from pipelab.grading.reports.statistics import part_statistics
from pipelab.grading.review.copying import copied_numbers
from pipelab.marking import Answer
from pipelab.problems.given import dimension_of
from pipelab.problems.graph import Solution


def true_numbers(loaded, student):
    return {
        f"{name}.{part}": Solution(graph, graph.givens(student))[part]
        for name, graph in loaded.problems.items()
        for part, question in graph.outline.questions.items()
        if question.kind == "number"
    }


def entry(loaded, student, values):
    questions = loaded.outline.questions
    answers = {
        part: Answer(value=value, dimension=dimension_of(questions[part].unit))
        for part, value in values.items()
    }
    done = Work(Outcome.GRADED, ids=dict.fromkeys(loaded.problems, student), answers=answers)
    submission = Submission(student, student, "plain", (student,), None, False, (), "", ())
    return Entry(submission, marked(loaded, done, {}))


def scaled(student, speed, drop, pressure):
    truth = true_numbers(sheet(), student)
    factors = zip(truth.items(), (speed, drop, pressure), strict=True)
    values = {part: value * factor for (part, value), factor in factors if factor}
    return Result(entry(sheet(), student, values), {}, PARTS)


def test_difficulty_discrimination_and_slips():
    factors = [(1, 1, 1), (1, 1, 1), (1, 1, 0), (4, 4, 0), (4, 0, 0), (0, 0, 0)]
    results = [scaled(f"s{n}", *row) for n, row in enumerate(factors)]
    speed, drop, pressure, force, _ = part_statistics(sheet(), results)
    assert [part.facility for part in (speed, drop, pressure)] == pytest.approx(
        [1 / 2, 2 / 3, 1 / 3]
    )
    # Marks 1 1 1 0 0 0 against the rest, 3 3 2 2 0 0: Sxy = 3, Sxx = 3/2, Syy = 28/3.
    assert speed.discrimination == pytest.approx(3 / 14**0.5)
    assert (drop.carried, drop.blank, force.discrimination) == (1, 2, None)

    page = report_page(Summary(sheet(), results, [], [], None))
    assert "from the lowest: 2, 0, 1, 1, 0, 2, 0, 0, 0, 0" in page
    assert "33%2 of 6 Radius for diameter re-teach this" in words(page)


@pytest.mark.parametrize("size", [10, 300])
def test_copiers_are_found_in_a_class_where_everyone_makes_mistakes(size):
    loaded, chance = course_sheet("06"), random.Random(size)

    def careless(student):
        errors = (1, 1, 1, 2, 0.5, 4, chance.uniform(0.5, 2), chance.uniform(0.9, 1.1))
        return {p: v * chance.choice(errors) for p, v in true_numbers(loaded, student).items()}

    entries = [entry(loaded, f"s{n}", careless(f"s{n}")) for n in range(size)]
    for n in range(5):
        rounded = {p: float(f"{v:.3g}") for p, v in true_numbers(loaded, f"s{n}").items()}
        entries.append(entry(loaded, f"copier{n}", rounded))
    flagged = {each.key: flag for each, flag in copied_numbers(loaded, entries)}
    assert list(flagged) == [f"copier{n}" for n in range(5)]
    for n, (kind, sentence) in enumerate(flagged.values()):
        assert kind is Kind.CLASSMATES_NUMBERS
        assert f"those of s{n}." in sentence


@pytest.mark.usefixtures("warm")
def test_one_cause_is_counted_across_numbers_and_its_line_is_shown(tmp_path):
    faulty = "dp = 32 * mu * L * U / D"
    plain = 'mu = given.mu.m\nL = given.L.m\nD = given.D.m_as("m")\nU = V.m_as("m/s")'
    lost_power = f'{plain}\n{faulty}\nsheet.check("line.drop", dp / 1000)'
    notebooks = {key: work(key, drop=lost_power) for key in ("ann", "bo", "cy")}
    course = Course(tmp_path, notebooks | {"di": work("di")})
    graded = course.grade()
    assert len({graded.feedback(key).partition("Your answer")[0] for key in notebooks}) == 3
    assert "75%3 of 4 Power lost (D) re-teach this" in graded.report
    assert f"For example: {faulty}" in graded.report
    assert f"<mark>{faulty}" in graded.pages["ann"]
    assert "Your working:" in graded.feedback("ann")
    assert "Your working" not in graded.feedback("di")
    course.enter("cy,line.drop,2")
    course.edit_sheet("An oil line", "Oil in a line")  # so that the stored working is read again
    graded = course.regrade()
    assert f"<mark>{faulty}" in graded.pages["ann"]
    assert "50%2 of 4 Power lost (D)" in graded.report
    assert "Your working" not in graded.feedback("cy")
