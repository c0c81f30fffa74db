"""Record a lab's readings, show them, and hand them back for the student to work with."""

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from pipelab import units
from pipelab.answering import cards, recording
from pipelab.answering.lists import is_blank
from pipelab.answering.reading_tables import (
    Found,
    columns_in_file,
    columns_in_mapping,
    columns_in_text,
    values_in,
)
from pipelab.errors import InputError
from pipelab.marking import Answer
from pipelab.marking.readings import NOT_ALLOWED, readings_in
from pipelab.problems.given import as_quantity
from pipelab.problems.outline import Question
from pipelab.problems.readings import Readings, as_readings, readings_markdown

# The grader lays this beside a notebook. It holds the readings that were saved with its cards, so
# that a student who hands in the notebook without the spreadsheet loses nothing.
SAVED_READINGS = ".pipelab-readings.json"
_MOST_BYTES = 1_000_000


def read_readings(question: Question, value: Any) -> Answer | None:
    columns, notes = _columns(question, value)
    if all(is_blank(cell) for column in columns.values() for _, cell in column.cells):
        if hasattr(value, "items"):  # the hand-out's own stub
            return None
        raise InputError("The table has its headings, but no numbers.")
    lists, assumed = {}, []
    for name, each in question.measured.items():
        lists[name], is_assumed = values_in(name, columns[name], each)
        assumed += [f"{name} in {each.unit}"] * is_assumed
    notes += filter(None, (column.heading.guess for column in columns.values()))
    if assumed:
        notes.append(f"Where no unit was found, these were assumed: {', '.join(assumed)}.")
    values = as_readings(question.measured, lists, question.fewest_rows)
    return replace(as_answer(question, Readings(values)), assumed=" ".join(notes))


def _columns(question: Question, value: Any) -> Found:
    if hasattr(value, "items"):
        return columns_in_mapping(value, question.measured)
    if isinstance(value, str) and "\n" in value.strip():
        return columns_in_text(value, question.measured)
    if not _is_path(value):
        raise InputError(
            'Give the name of a file, such as "readings.csv", or type the readings in braces, '
            "with a list for each heading."
        )
    path = Path(value).expanduser()
    if not path.is_file():
        raise InputError(
            f"There is no file {path!s:.200} beside this notebook. Upload or copy it there, and "
            "check its name."
        )
    if path.stat().st_size > _MOST_BYTES:
        raise InputError(f"{path.name} is over 1 MB. Save only the readings, as a CSV file.")
    return columns_in_file(path.read_bytes(), path.name, question.measured)


def _is_path(value: Any) -> bool:
    return isinstance(value, PathLike) or (isinstance(value, str) and "\n" not in value.strip())


def as_answer(question: Question, readings: Readings) -> Answer:
    lists, shown = readings.as_lists(), []
    for name, each in question.measured.items():
        stated = (units.format_number(units.from_si(x, each.unit), 6) for x in lists[name])
        shown.append(f"{name} = {', '.join(stated)} {each.unit}".strip())
    echo = "simulated: " * readings.is_simulated + "; ".join(shown)
    return Answer(echo=echo[:2000], readings=lists, is_simulated=readings.is_simulated)


def stand_in(
    question: Question, part: str, value: Any, simulate: Callable[[], Readings]
) -> Answer | None:
    """Readings that `value` does not hold: simulated ones, or those of a file that was left out."""
    if question.kind != "readings" or not _is_path(value):
        return None
    if str(value).strip().casefold() in ("simulated", "simulate"):
        is_allowed = question.allow_simulated
        return as_answer(question, simulate()) if is_allowed else Answer(fault=NOT_ALLOWED)
    with suppress(OSError, ValueError, KeyError):
        if recording.listener and not is_blank(value) and not Path(value).is_file():
            return Answer.from_json(json.loads(Path(SAVED_READINGS).read_bytes())[part])
    return None


def as_quantities(question: Question, answer: Answer) -> dict[str, Any]:
    """A quantity for each reading. A column holds an array, or is a list if numpy is absent."""
    quantities = {}
    for name, values in readings_in(question, answer).as_lists().items():
        unit = question.measured[name].unit
        stated = [float(f"{units.from_si(value, unit):.12g}") for value in values]
        if question.measured[name].once:
            quantities[name] = as_quantity(stated[0], unit)
            continue
        try:
            import numpy as np

            quantities[name] = as_quantity(np.array(stated), unit)  # type: ignore[arg-type]
        except ImportError:
            quantities[name] = [as_quantity(value, unit) for value in stated]
    return quantities


def readings_card(part: str, question: Question, answer: Answer, remarks: str) -> cards.Card:
    table = readings_markdown(question.measured, readings_in(question, answer))
    text = "\n\n".join(filter(None, [table, answer.assumed, remarks and f"**{remarks}**"]))
    if remarks:
        return cards.prose_card("! Recorded, with a remark", part, text, cards.CAUTION)
    return cards.prose_card(cards.RECORDED, part, text)
