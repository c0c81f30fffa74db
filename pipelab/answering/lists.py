"""Read a list of numbers: a list, an array, a quantity that holds an array, or typed text."""

import re
from collections.abc import Callable, Iterable, Mapping
from itertools import islice
from typing import Any

from pipelab import units
from pipelab.errors import InputError
from pipelab.marking.answer import Answer
from pipelab.problems.given import dimension_of
from pipelab.problems.outline import Question
from pipelab.problems.results import MOST_ENTRIES

_ADVICE = 'Give a list such as [1.2, 3.4], an array, or text such as "1.2, 3.4 kg/s".'
# The first of these that the text holds parts its entries, so "1,5; 2,5" has decimal commas.
_SEPARATORS = (r"\s*;\s*", r",\s+", r",", r"\s+(?=[-+−]?\.?\d)")


def read_list(
    question: Question, value: Any, read_number: Callable[[Question, Any], Answer]
) -> Answer | None:
    entries: list[Answer | None] = []
    for place, item in enumerate(items_of(value), 1):
        try:
            entries.append(None if is_blank(item) else read_number(question, item))
        except InputError as error:
            raise InputError(f"Entry {place}: {error}") from None
    read = [entry for entry in entries if entry]
    if not read:
        return None
    if odd := next((entry for entry in read if entry.dimension != read[0].dimension), None):
        first, other = (units.describe_dimension(each.dimension) for each in (read[0], odd))
        raise InputError(f"The list mixes {first} with {other}. Check each entry's unit.")
    values = [entry.value if entry else None for entry in entries]
    if read[0].dimension == dimension_of(question.unit):
        in_unit = (None if si is None else units.from_si(si, question.unit) for si in values)
        shown = ", ".join("…" if x is None else units.format_number(x, 6) for x in in_unit)
        echo = f"[{shown}] {question.unit}".strip()
    else:
        echo = ", ".join(entry.echo if entry else "…" for entry in entries)
    rises = [e.rise - e.value for e in read if e.rise is not None and e.value is not None]
    return Answer(
        echo=echo,
        entries=values,
        dimension=read[0].dimension,
        bare=all(entry.bare for entry in read),
        rise=rises[0] if len(rises) == len(read) else None,
    )


def is_blank(item: Any) -> bool:
    """A gap costs only its own entry, and nan is how an array holds one."""
    if isinstance(item, str):
        return item.strip() in ("", "...", "…")
    number = getattr(item, "magnitude", item)
    return item is None or item is ... or (isinstance(number, float) and number != number)


def items_of(value: Any) -> list[Any]:
    if isinstance(value, str):
        items: list[Any] = _typed_items(value)
    else:
        if getattr(value, "ndim", 1) > 1:
            value = value.squeeze()
        if (dimensions := getattr(value, "ndim", 1)) > 1:
            raise InputError("That is a table. Pick the one row or column that is asked for.")
        if isinstance(value, Mapping | set | frozenset):
            raise InputError(f"That is a {type(value).__name__}, not a list. {_ADVICE}")
        is_many = dimensions and isinstance(value, Iterable)
        items = list(islice(value, MOST_ENTRIES + 1)) if is_many else [value]
    if len(items) > MOST_ENTRIES:
        raise InputError(f"That list has over {MOST_ENTRIES} entries. Give only those asked for.")
    return items


def _typed_items(text: str) -> list[str]:
    """Typed entries. A unit that only the last one has belongs to them all."""
    text = re.sub(r"^[\[(](.*?)[\])]", r"\1", text.strip(), flags=re.DOTALL).strip(" ,;")
    separator = next((pattern for pattern in _SEPARATORS if re.search(pattern, text)), "$^")
    *rest, last = items = re.split(separator, text, maxsplit=MOST_ENTRIES)
    try:
        if any(units.read(item).has_unit for item in rest if not is_blank(item)):
            return items
        unit = units.format_unit(units.read(last).quantity.units)
    except InputError:
        return items  # reading each entry will name the one at fault
    return [*(item if is_blank(item) else f"{item} {unit}" for item in rest), last]
