"""Mark a list of numbers. Each entry earns its share, and may follow from an earlier error."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from pipelab import units
from pipelab.marking.answer import Answer
from pipelab.marking.carry import Working
from pipelab.marking.mark import Mark, Status
from pipelab.marking.named_slips import slips_reaching
from pipelab.marking.numbers import ABSURD, COLDEST, dimension_mismatch
from pipelab.marking.tolerance import is_within
from pipelab.problems.part import Part
from pipelab.problems.results import Entries

Values = Sequence[float | None]


def mark_list(part: Part, answer: Answer, working: Working) -> tuple[Mark, Entries | None]:
    points, expected = part.question.points, working.truth[part.name]
    if all(value is None for value in answer.entries):
        return Mark(Status.UNREADABLE, points, note="No numbers were recorded."), None
    if mismatch := dimension_mismatch(part.question, answer):
        slips = {"wrong_dimension": "Carry the units through your formula to see where it slips."}
        return Mark(Status.WRONG, points, note=mismatch, slips=slips), None
    values = answer.entries
    if answer.rise is not None and max(map(abs, expected)) < COLDEST:
        values = [None if value is None else value + answer.rise for value in values]

    carried, wrong = None, []
    for place, value in enumerate(values[: len(expected)]):
        if _fits(part, values, expected, [place]):
            continue
        mark = working.carried(part, value, lambda own, at=place: _fits(part, values, own, [at]))  # type: ignore[misc]
        carried = carried or mark
        wrong += [] if mark else [place]
    own = _to_carry(values, expected)
    if not wrong and len(values) == len(expected):
        return carried or Mark(Status.RIGHT, points), own

    # A surplus entry counts as a wrong one.
    earned, count = min(len(values), len(expected)) - len(wrong), max(len(values), len(expected))
    sentences = [f"{earned} of {count} entries earn their marks."] if earned else []
    if len(values) != len(expected):
        sentences.append(f"You gave {len(values)}, but the question asks for {len(expected)}.")
    sentences += _which_are_wrong(wrong, values, expected)
    if carried:
        sentences.append("Entries that follow from your own earlier answers count as right.")
    slips = _slips(part, answer.bare, values, wrong, working)
    mark = Mark(Status.WRONG, points, note=" ".join(sentences), slips=slips)
    mark = replace(mark, has_other_fault=len(values) != len(expected) or None in values)
    return replace(mark, status=Status.PARTLY, share=earned / count) if earned else mark, own


def _fits(part: Part, values: Values, wanted: Any, places: Sequence[int]) -> bool:
    return bool(wanted) and all(
        place < len(wanted)
        and (value := values[place]) is not None
        and is_within(part, value, wanted[place])
        for place in places
    )


def _to_carry(values: Values, expected: Entries) -> Entries:
    """The student's list for later parts. The true entry stands in for one that is of no use."""
    return type(expected)(
        float(value) if value and (not true or 1 / ABSURD <= abs(value / true) <= ABSURD) else true
        for value, true in zip_longest(values[: len(expected)], expected)
    )


def _which_are_wrong(wrong: list[int], values: Values, expected: Entries) -> list[str]:
    groups: dict[str, list[str]] = {}
    for place in wrong:
        value = values[place]
        fault = "blank" if value is None else "too high" if value > expected[place] else "too low"
        groups.setdefault(fault, []).append(str(place + 1))
    return [
        f"Entries {', '.join(rest)} and {last} are {fault}."
        if rest
        else f"Entry {last} is {fault}."
        for fault, (*rest, last) in groups.items()
    ]


def _slips(
    part: Part, is_bare: bool, values: Values, wrong: list[int], working: Working
) -> dict[str, str]:
    """The slips that explain every wrong entry."""
    places = [place for place in wrong if values[place] is not None]
    if not places:
        return {}
    expected, unit = working.truth[part.name], part.question.unit
    as_typed = [None if value is None else units.from_si(value, unit) for value in values]
    if is_bare and _fits(part, as_typed, expected, places):
        advice = f"Bare numbers are read in {unit}, and yours look like SI. Convert them."
        return {"answer_in_si": advice}
    if len(places) > 1 and _fits(part, values, expected[::-1], places):
        return {"reversed_order": "The values are right, but in the reverse order."}
    own = working.own_answers(part.name)
    return {
        slip.code: slip.message
        for slip in slips_reaching(working.graph, part.name)
        for earlier in ([{}, own] if own else [{}])
        if _fits(part, values, working.rework(part.name, earlier, slip), places)
    }
