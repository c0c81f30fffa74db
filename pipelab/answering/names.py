"""Look up the names that a student types, and suggest the nearest when one is mistyped."""

import dis
import re
from collections.abc import Collection, Mapping
from difflib import get_close_matches
from types import FrameType
from typing import Any

from pipelab.errors import InputError
from pipelab.problems.outline import Outline


class UnknownGiven(InputError, AttributeError):
    pass


def letter(index: int) -> str:
    return chr(ord("a") + index) if index < 26 else str(index + 1)


def part_labels(outline: Outline) -> dict[str, str]:
    """What the sheet calls each part, such as "1(d)", by its key."""
    return {
        f"{problem.name}.{name}": f"{number}({letter(index)})"
        for number, problem in enumerate(outline.problems.values(), 1)
        for index, name in enumerate(problem.questions)
    }


def key_of(typed: str, labels: Mapping[str, str]) -> str:
    """The key of the part that was typed as "1(d)" or "1d". Any other name is left as it is."""
    if isinstance(typed, str) and (found := re.fullmatch(r" *(\d+) *\(?([a-zA-Z])\)? *", typed)):
        wanted = f"{found[1]}({found[2].lower()})"
        return next((key for key, label in labels.items() if label == wanted), typed)
    return typed


def known_name(name: object, names: Collection[str], noun: str) -> str:
    if isinstance(name, str) and name in names:
        return name
    if isinstance(name, str) and not name:
        raise InputError(f'Name a {noun} in the brackets, such as "{next(iter(names))}".')
    typed = str(name)[:100]
    near = [known for known in names if typed in known.split(".")]
    near = near[:3] or get_close_matches(typed, names, n=1, cutoff=0.4)
    advice = f"Did you mean {' or '.join(map(repr, near))}?" if near else ""
    raise InputError(
        f"This sheet has no {noun} {typed!r}. {advice or 'It has: ' + ', '.join(names) + '.'}"
    )


def variable_receiving(caller: FrameType) -> str:
    """The variable that will hold the result of the call that a frame is making, if there is one.

    A card must use the notebook's own name for the givens, whichever release wrote the notebook.
    """
    for step in dis.get_instructions(caller.f_code):
        if step.offset > caller.f_lasti and step.opname != "EXTENDED_ARG":
            is_stored = step.opname in ("STORE_NAME", "STORE_GLOBAL", "STORE_FAST")
            return str(step.argval) if is_stored else ""
    return ""


class Givens:
    """A problem's givens as attributes, each a pint quantity."""

    def __init__(self, problem: str, quantities: dict[str, Any], advice: str = "") -> None:
        vars(self).update(quantities)
        self.__problem, self.__advice = problem, advice

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        names = ", ".join(key for key in vars(self) if not key.startswith("_")) or "none"
        if self.__advice:
            raise UnknownGiven(f"{self.__problem} has no reading {name!r}. {self.__advice}")
        raise UnknownGiven(
            f"{self.__problem} has no given {name!r}; it has: {names}. If you are working on "
            "another problem, use the variable that its own sheet.given(...) cell sets."
        )

    def __repr__(self) -> str:
        stated = (f"{key} = {value}" for key, value in vars(self).items() if key[0] != "_")
        return f"{self.__problem}: {', '.join(stated)}"
