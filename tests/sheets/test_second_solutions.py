"""A solution that agrees with itself proves nothing, so every sheet was solved a second time.

second_solutions/NN.json holds those answers, for the default numbers and one other id. They are
model-labelled: worked by a language model from the student's notebook, without the reference.
Where a disagreement led to a mended statement, the answer was revised with the reference known.
A function is stored as its source. The lab's readings are synthetic. A plot has no entry, and is
tested in its own sheet's file.
"""

import json
from pathlib import Path

import pytest
from support.sheets import SHEET_NUMBERS, course_sheet, not_right

FOLDER = Path(__file__).parent / "second_solutions"


def as_answer(question, stored):
    if question.kind != "function":
        return stored
    namespace = {}
    exec(stored, namespace)
    return namespace[question.name]


@pytest.mark.parametrize("student", ["", "zq4821"])
@pytest.mark.parametrize("number", SHEET_NUMBERS)
def test_the_second_solution_is_right_in_every_part_that_it_answers(number, student):
    sheet = course_sheet(number)
    stored = json.loads((FOLDER / f"{number}.json").read_text("utf-8"))[student]
    typed = {key: as_answer(sheet.outline.questions[key], answer) for key, answer in stored.items()}
    missed = not_right(number, typed, student)
    assert not {key: mark for key, mark in missed.items() if mark.status != "recorded"}
