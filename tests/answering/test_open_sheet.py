import json

import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from support.sheets import OIL_LINE, OTHER_KINDS, sheet_from

from pipelab import open_sheet
from pipelab.answering import recording
from pipelab.errors import InputError
from pipelab.marking import Answer, mark_sheet
from pipelab.problems.handout import pack_graded, pack_practice

LINE = sheet_from(OIL_LINE, OTHER_KINDS)


@pytest.fixture
def practice():
    return open_sheet(pack_practice(LINE))


@pytest.fixture
def graded():
    return open_sheet(pack_graded(LINE))


@pytest.fixture
def shown(capsys):
    def run(action, *arguments):
        capsys.readouterr()
        action(*arguments)
        return capsys.readouterr().out

    return run


def test_given_shows_the_statement_and_returns_quantities(practice, shown):
    assert "flows at 3.5 L/s through 300 m" in shown(practice.given, "line")
    given = practice.given("line")
    area = 3.14159 * given.D**2 / 4
    assert "✓ Correct" in shown(practice.check, "line.speed", given.Q / area)


def test_the_card_echoes_what_was_understood(practice, shown):
    assert "Read as 6.845 bar = 684.5 kPa" in shown(practice.check, "line.drop", "6,8450 bar")
    assert "Read as 3 kPa" in shown(practice.check, "line.drop", 3)


def test_an_ambiguous_answer_shows_both_readings(practice, shown):
    card = shown(practice.check, "line.drop", "684,500 Pa")
    assert all(text in card for text in ("Could not be read", "684500", "684.5"))


def test_an_object_that_fails_does_not_raise(practice, shown):
    class Awkward:
        def __str__(self):
            raise RuntimeError("no")

    assert "Could not be read" in shown(practice.check, "line.regime", Awkward())


@pytest.mark.parametrize("typed", ["line.sped", "speed", "Line.speed"])
def test_a_mistyped_name_suggests_the_nearest(practice, typed):
    with pytest.raises(InputError, match=r"Did you mean 'line\.speed'"):
        practice.check(typed, 1)


def test_a_missing_given_lists_those_there_are(practice):
    with pytest.raises(AttributeError, match="mu, rho, Q, L, D"):
        _ = practice.given("line").d


def test_hints_come_one_at_a_time(practice, shown):
    first, second, third, fourth = (shown(practice.hint, "line.speed") for _ in range(4))
    assert "Sketch the pipe." in first
    assert "continuity" not in first
    assert "continuity" in second
    assert "The bore is 50 mm." in third
    assert fourth == third


def test_the_solution_uses_the_students_numbers(shown):
    sheet = open_sheet(pack_practice(LINE), student="ab123")
    given = sheet.given("line")
    speed = given.Q.m_as("m^3/s") / (3.14159265 * given.D.m_as("m") ** 2 / 4)
    assert f"{given.Q.m:g} L/s gives {speed:.4g} m/s." in shown(sheet.solution, "line.speed")
    assert "pi * R ** 4 / (8 * mu * L) * dp" in shown(sheet.solution, "line")


def test_progress_counts_the_last_real_answers(practice, shown):
    for part, answer in [("speed", 9), ("speed", 1.78), ("speed", ...), ("drop", 1)]:
        practice.check(f"line.{part}", answer)
    assert "1 right, 1 wrong, 6 left, 1 to write in words · 1 of 9 points" in shown(
        practice.progress
    )


def test_a_graded_sheet_says_the_same_of_right_and_wrong(graded, shown):
    right, wrong = (shown(graded.check, "line.drop", f"{x} kPa") for x in (684.5, 171.1))
    assert "Recorded" in right
    assert right.replace("684.5", "171.1") == wrong
    assert "holds no answers" in shown(graded.solution, "line.drop")


def test_a_graded_sheet_warns_of_what_cannot_be_marked(graded, shown):
    assert "a pressure (in kPa) is asked for" in shown(graded.check, "line.drop", "3 m")
    assert "ZeroDivisionError" in shown(graded.check, "line.velocity", lambda r, R, V: 1 / 0)
    assert shown(graded.progress).count("Needs another look") == 2


@pytest.mark.parametrize(
    ("packed", "cause"),
    [(pack_practice(LINE)[:-9], "has been changed"), ("pipelab99:AAAA", "newer pipelab")],
    ids=["cut", "newer"],
)
def test_a_damaged_or_newer_handout_says_so(packed, cause):
    with pytest.raises(InputError, match=cause):
        open_sheet(packed)


def test_recorded_events_survive_json_and_are_marked_outside(monkeypatch, shown):
    lines = []
    monkeypatch.setattr(recording, "listener", None)
    recording.record_to(lambda event: lines.append(json.dumps(event)), LINE.probes)
    sheet = open_sheet(pack_graded(LINE))
    assert shown(sheet.check, "line.speed", "1.783 m/s") == ""
    sheet.check("line.velocity", lambda r, R, V: 2 * V * (1 - r**2 / R**2))
    events = [json.loads(line) for line in lines[1:]]
    answers = {event["part"]: Answer.from_json(event["answer"]) for event in events}
    assert sum(mark.score for mark in mark_sheet(LINE, "", answers).values()) == 2


def test_a_notebook_card_has_both_forms_and_escapes_the_students_text(practice):
    InteractiveShell.instance()
    try:
        with capture_output() as captured:
            practice.check("line.winter", "<img src=x>")
    finally:
        InteractiveShell.clear_instance()
    (card,) = captured.outputs
    assert "&lt;img src=x&gt;" in card.data["text/html"]
    assert "<img src=x>" in card.data["text/plain"]
    assert card.metadata["pipelab"]["answer"] == {"echo": "<img src=x>"}


def test_a_student_who_scrolls_back_is_told_whose_numbers_given_holds(shown):
    sheet = open_sheet("06")
    sheet.given("oil_line")
    assert "last took" not in shown(sheet.check, "oil_line.speed", 9)
    sheet.given("viscometer")
    assert "last took the numbers of `viscometer`" in shown(sheet.check, "oil_line.speed", 9)


def test_a_call_of_the_wrong_shape_gets_a_sentence(practice):
    with pytest.raises(InputError, match="Nothing was recorded"):
        practice.check("line.speed", 1.78, "m/s")
    with pytest.raises(InputError, match="Name a part in the brackets"):
        practice.hint()


def test_graded_progress_counts_doubtful_answers_apart(graded, shown):
    graded.check("line.speed", "1 m/s")
    graded.check("line.drop", "1 kg")
    assert "1 recorded, 1 to look at again, 6 left, 1 to write in words" in shown(graded.progress)


def test_a_decimal_comma_outside_quotes_is_told_how_to_write_the_number(practice):
    with pytest.raises(InputError, match=r"Write a number as 1\.78"):
        practice.check("line.speed", 1, 78)


def test_a_change_of_id_says_that_the_numbers_have_changed(shown):
    def opened_as(student):
        return shown(lambda: open_sheet(pack_graded(LINE), student=student))

    opened_as("")
    assert "new numbers" in opened_as("ab123")
    assert "new numbers" not in opened_as(" AB123")


def test_a_function_that_fails_is_not_sent_to_the_hints(practice, shown):
    card = shown(practice.check, "line.velocity", lambda r, R, V: 1 / 0)
    assert "ZeroDivisionError" in card and "No common slip" not in card


def test_a_variable_for_each_problem_is_named_on_its_card_and_never_stale(capsys):
    sheet = open_sheet("06")
    given2 = sheet.given("oil_line")
    given3 = sheet.given("viscometer")
    sheet.check("oil_line.speed", given2.Q / given3.D**2)
    printed = capsys.readouterr().out
    assert "`given2.Q`" in printed and "`given3.Q`" in printed
    assert "Not right" in printed and "last took" not in printed


def test_a_part_is_named_as_the_sheet_names_it(practice, graded, shown):
    for sheet in (practice, graded):
        assert "1(a) line.speed" in shown(sheet.check, "1(a)", "1.783 m/s")
        assert "1(a) line.speed" in shown(sheet.hint, "1a")
        assert "1(b) line." in shown(sheet.progress)


def test_a_practice_sheet_never_speaks_of_marking_by_a_person(practice, shown):
    cards = shown(practice.progress) + shown(practice.check, "line.winter", "It thickens.")
    assert "is marked" not in cards and "by hand" not in cards + shown(practice.progress)
