"""Progress that outlasts a kernel, the course at a glance, and fresh numbers."""

import json
import random
import shutil
from math import pi
from pathlib import Path

import pytest
from support.grading import RIGHT, SHEET, cells, grade, notebook, sheet, write_sheet

from pipelab import open_sheet
from pipelab.answering import opened, recording
from pipelab.course import PROGRESS_FILE
from pipelab.errors import InputError
from pipelab.problems.handout import pack_graded, pack_practice
from pipelab.publishing.cells import setup_source
from pipelab.publishing.exercise import exercise_notebook

STORED = Path(__file__).parents[1] / "fixtures/format-2/progress" / PROGRESS_FILE


@pytest.fixture
def restart(tmp_path, monkeypatch):
    """Open a sheet as a notebook in `tmp_path` would after a restart."""
    monkeypatch.setattr(opened, "_notebook_folder", lambda: tmp_path)

    def reopen(source=SHEET, name="hw3", student="ab123", pack=pack_practice, **options):
        return open_sheet(pack(sheet(source, name)), student=student, **options)

    return reopen


@pytest.fixture
def shown(capsys):
    def run(action, *arguments, **options):
        capsys.readouterr()
        action(*arguments, **options)
        return capsys.readouterr().out

    return run


def speed(given, radius_for_diameter=False):
    return given.Q / (pi * given.D**2 / (16 if radius_for_diameter else 4))


def work(practice):
    practice.check("line.speed", speed(practice.given("line")))
    practice.check("tank.force", "p*pi*D^2/4")
    practice.check("tank.pressure", "1 Pa")


def test_progress_outlasts_a_restart_for_that_id_alone(restart, shown):
    work(restart())
    assert "already answered 3 of its 5 parts" in shown(restart)
    assert "2 right, 1 wrong, 1 left" in shown(restart(student=" AB123").progress)
    assert "0 right, 0 wrong" in shown(restart(student="cd456").progress)
    assert "0 right, 0 wrong" in shown(restart(remember=False).progress)


def test_running_a_notebook_again_does_not_grow_the_file(restart, tmp_path):
    sizes = []
    for _ in range(3):
        work(restart())
        sizes.append((tmp_path / PROGRESS_FILE).stat().st_size)
    assert sizes[1] == sizes[2]


def test_an_answer_to_numbers_that_have_changed_is_forgotten(restart, shown):
    work(restart())
    mended = restart(SHEET.replace("low=100, high=400", "low=500, high=900"))
    assert "1 right, 1 wrong" in shown(mended.progress)
    assert "1 of 4" in shown(mended.course)


def test_nothing_is_written_but_for_real_answers_to_a_practice_sheet(restart, tmp_path):
    restart().check("line.speed", ...)
    work(restart(pack=pack_graded))
    work(restart(remember=False))
    assert list(tmp_path.iterdir()) == []


def test_only_a_live_notebook_has_a_folder(monkeypatch):
    assert opened._notebook_folder() is None
    monkeypatch.setattr("IPython.get_ipython", lambda: type("Shell", (), {"kernel": None}))
    assert opened._notebook_folder() == Path.cwd()
    monkeypatch.setattr(recording, "listener", recording.Listener(print, {}))
    assert opened._notebook_folder() is None


def test_a_file_that_cannot_be_written_is_no_error(restart, shown, tmp_path):
    (tmp_path / PROGRESS_FILE).mkdir()  # this stops root too, which permissions would not
    practice = restart()
    work(practice)
    assert "2 right" in shown(practice.progress)
    assert "cannot be written" in shown(practice.progress)
    assert "2 of 4" in shown(practice.course)


def test_damage_to_the_file_is_no_error_and_later_answers_are_kept(restart, shown, tmp_path):
    work(restart())
    path, chance = tmp_path / PROGRESS_FILE, random.Random(3)
    whole = path.read_bytes()
    lines = [json.loads(line) for line in whole.splitlines()]
    damaged = [whole[:-30], b"\xff\xfe\0", b"[]\n7\nnull\n" + b"[" * 5000]
    for _ in range(25):
        line = chance.choice(lines)
        odd = {chance.choice(list(line)): chance.choice([None, 7, -1, "x", [], {}, {"a": 1}])}
        damaged.append(whole + json.dumps(line | odd).encode())
    for content in damaged:
        path.write_bytes(content)
        practice = restart()
        practice.course()
        practice.check("line.drop", "7.5 kPa")
        assert "7.5 kPa" in shown(restart().progress)


def test_the_stored_format_opens(restart, shown, tmp_path):
    shutil.copy(STORED, tmp_path)
    assert "2 right, 1 wrong, 1 left" in shown(restart().progress)


def test_the_course_joins_sheets_and_says_what_to_try(restart, shown, tmp_path):
    sources = {f"0{n}": SHEET.replace("An oil line", f"Sheet 0{n}: Oil") for n in (1, 2, 3)}
    for name, source in sources.items():
        text = exercise_notebook(sheet(source, name), practice=True)
        (tmp_path / f"{name}.ipynb").write_text(text, "utf-8")
    (tmp_path / "hw.ipynb").write_text(exercise_notebook(sheet(), practice=False), "utf-8")
    first, second = (restart(sources[name], name) for name in ("01", "02"))
    for _ in range(2):
        first.check("line.speed", speed(first.given("line"), radius_for_diameter=True))
    assert "more than once" not in shown(first.course)
    first.check("line.speed", speed(first.given("line")))
    second.check("line.speed", speed(second.given("line"), radius_for_diameter=True))
    card = shown(first.course)
    assert "(01.ipynb) | ■■□□□□□□□□ 1 of 4 |  |" in card
    assert "(02.ipynb) | □□□□□□□□□□ 0 of 4 | 1(a) |" in card
    assert "(03.ipynb) | not started" in card
    assert "hw.ipynb" not in card
    assert "2 times (Sheet 01, 1(a); Sheet 02, 1(a))" in card
    assert "Mend 1(a) of [Sheet 02" in card
    assert "Go on with 1(b) of [Sheet 01" in card
    assert "redo problem 1 of [Sheet 02" in card and "`fresh=1`" in card
    second.check("line.speed", speed(second.given("line", fresh=1)))
    assert "fresh=" not in shown(first.course)


def test_fresh_numbers_differ_and_move_no_others(restart, shown):
    practice = restart()
    own, tank = practice.given("line"), repr(practice.given("tank"))
    practice.check("line.speed", speed(own))
    sets = [repr(practice.given("line", fresh=n)) for n in range(6)]
    assert len(set(sets)) == 6 and sets[0] == repr(own)
    assert repr(practice.given("tank")) == tank
    fresh = practice.given("line", fresh=3)
    assert "0 right" in shown(practice.progress)
    assert "Not right" in shown(practice.check, "line.speed", speed(own))
    assert "Correct · 1(a) line.speed · fresh numbers 3" in shown(
        practice.check, "line.speed", speed(fresh)
    )
    assert f"{speed(fresh).m_as('m/s'):.4g}" in shown(practice.solution, "line.speed")
    assert "On the way" in shown(practice.step, "line", speed(fresh))
    again = restart()
    assert "line.speed · fresh numbers 3  ✓" in shown(again.progress)
    assert repr(again.given("line", fresh=3)) == repr(fresh)
    again.given("line")
    assert "1 right" in shown(again.progress)


def test_a_problem_with_few_numbers_uses_them_all_before_it_repeats(restart, shown):
    practice = restart(SHEET.replace("low=1, high=9, step=0.01", "choices=[2, 3, 4]"))
    depths = [practice.given("tank", fresh=n).h.m for n in range(5)]
    assert sorted(depths[:3]) == [2, 3, 4] and depths[2] != depths[3] != depths[4]
    fixed = restart(SHEET.replace(", low=1, high=9, step=0.01", ""))
    assert "the same as your own" in shown(fixed.given, "tank", fresh=1)


def test_a_graded_sheet_has_no_fresh_numbers(restart, shown):
    graded = restart(pack=pack_graded)
    assert repr(graded.given("line", fresh=1)) == repr(graded.given("line"))
    assert "no fresh numbers" in shown(graded.given, "line", fresh=1)
    with pytest.raises(InputError, match="Write fresh=1"):
        graded.given("line", fresh="yes")


def test_a_variable_left_with_the_old_numbers_is_named(restart, shown):
    practice = restart()
    given1 = practice.given("line")
    assert "`given1.D`" in shown(practice.given, "line", fresh=1)
    card = shown(practice.check, "line.speed", speed(given1))
    assert 'run `given1 = sheet.given("line", fresh=1)` first' in card


def test_the_grader_follows_fresh_numbers_and_a_set_up_cell_with_a_damaged_id(tmp_path):
    practice = setup_source(pack_practice(sheet()), "ann")
    graded = cells("")[0]
    notebooks = {
        "ann": cells("ann", setup=practice, line='given = sheet.given("line", fresh=1)'),
        "bo": [graded.partition("\n")[2], *RIGHT.values()],
        "cy": [graded.replace('student=""', "student=cy"), *RIGHT.values()],
    }
    (tmp_path / "in").mkdir()
    for student, sources in notebooks.items():
        (tmp_path / f"in/{student}.ipynb").write_bytes(notebook(sources))
    marks = grade(write_sheet(tmp_path), tmp_path / "in", tmp_path / "marks")
    assert [marks.score(student) for student in notebooks] == ["5", "5", "5"]
    assert all(f'marked with the id "{student}"' in marks.report for student in ("bo", "cy"))
