"""Tell which rows of different weeks are one student, by the surest sign first.

A sign is used only if no two students of one week share it, and if nothing surer sets its holders
apart. A row that is left over stays a student of its own, where the instructor will see it.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from pipelab.grading.lms.directory import letters, name_words
from pipelab.grading.term.weeks import Row, Week

# Moodle numbers its participants afresh for each assignment.
_LASTING_NUMBERS = ("Canvas", "Brightspace")


@dataclass(eq=False)
class Person:
    rows: dict[Week, Row]
    is_joined_by_typed_id: bool = False


def join(weeks: Sequence[Week]) -> list[Person]:
    people = {row: Person({week: row}) for week in weeks for row in week.rows}
    signs: Callable[[Row], Iterator[Hashable]]
    for signs in (_ids, _names, _typed_ids):
        holders: dict[Hashable, list[tuple[Week, Row]]] = defaultdict(list)
        for week in weeks:
            for row in week.rows:
                for sign in dict.fromkeys(signs(row)):
                    holders[sign].append((week, row))
        for held in holders.values():
            if len(dict(held)) < len(held):
                continue
            for place, (_, row) in enumerate(held):
                for _, earlier in held[:place]:
                    first, second = people[earlier], people[row]
                    if _may_be_one(first, second):
                        first.rows |= second.rows
                        first.is_joined_by_typed_id |= signs is _typed_ids
                        people |= dict.fromkeys(second.rows.values(), first)
    return list(dict.fromkeys(people.values()))


def _listed(row: Row) -> set[str]:
    return set(map(_plain, row.ids))


def _plain(text: str) -> str:
    """An id without its case, or the leading zeros that a spreadsheet drops."""
    return text.lstrip("0") if text.isdigit() else text.casefold()


def _number(row: Row) -> dict[str, tuple[str, ...]]:
    handed = row.entry.submission
    is_own = not (row.entry.members or handed.is_anonymous) and handed.lms in _LASTING_NUMBERS
    return {handed.lms: handed.identifiers[:1]} if is_own and handed.identifiers else {}


def _is_only_a_file(row: Row) -> bool:
    """Whether nothing but the name of a file says who this is."""
    return row.entry.submission.lms == "plain" and not (row.ids or row.entry.members)


def _typed(row: Row) -> set[str]:
    return (
        set() if row.entry.members else {_plain(text) for text in row.entry.work.ids_used if text}
    )


def _ids(row: Row) -> Iterator[Hashable]:
    yield from sorted(_listed(row))
    yield from _number(row).items()
    if _is_only_a_file(row) or (row.entry.submission.lms == "Blackboard" and not row.entry.members):
        yield _plain(row.entry.key)


def _names(row: Row) -> Iterator[Hashable]:
    if not row.entry.submission.is_anonymous or row.ids:
        last, _, first = row.name.partition(",")
        yield from filter(None, [letters(row.name), letters(first + last)])
        yield from filter(None, [frozenset(name_words(row.name))])


def _typed_ids(row: Row) -> Iterator[Hashable]:
    yield from sorted(_listed(row) or _typed(row))
    if _is_only_a_file(row) and not _typed(row):
        yield _plain(row.entry.key)


def _may_be_one(first: Person, second: Person) -> bool:
    if not first.rows.keys().isdisjoint(second.rows):
        return False
    return not any(_are_two(*pair) for pair in product(first.rows.values(), second.rows.values()))


def _are_two(one: Row, other: Row) -> bool:
    numbers = _number(one), _number(other)
    if numbers[0].keys() & numbers[1].keys():
        return numbers[0] != numbers[1]
    if _listed(one) and _listed(other):
        return _listed(one).isdisjoint(_listed(other))
    # Two late notebooks may both be called homework.ipynb.
    are_late = all(_is_only_a_file(row) and row.entry.came_alone for row in (one, other))
    typed = _typed(one), _typed(other)
    return are_late and all(typed) and typed[0].isdisjoint(typed[1] | {_plain(one.entry.key)})
