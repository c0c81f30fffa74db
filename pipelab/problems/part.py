"""The nodes of a problem's dependency graph, and slips that replace them."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from pipelab.problems.outline import Question


@dataclass(frozen=True)
class Rule:
    """A function, and the names of the values that it takes."""

    function: Callable[..., Any]
    needs: tuple[str, ...]

    @classmethod
    def of(cls, function: Callable[..., Any]) -> "Rule":
        return cls(function, tuple(inspect.signature(function).parameters))


@dataclass(frozen=True)
class Part:
    """A question with its reference solution. An intermediate is a part that is not asked."""

    question: Question
    rule: Rule
    steps: str = ""
    tolerance: float = 0.0
    absolute: float = 0.0
    why: dict[str, str] = field(default_factory=dict)
    profile: str | None = None
    # What the author says of a formula's or function's units: see `dimensions.formula_units`.
    symbol_units: dict[str, str] = field(default_factory=dict)
    result_unit: str | None = None
    # The author's own answer for the default numbers, in SI, for `verify` to compare with.
    expected: tuple[float, ...] | None = None

    @property
    def name(self) -> str:
        return self.question.name

    @property
    def kind(self) -> str:
        return self.question.kind

    @property
    def is_sampled(self) -> bool:
        """Whether its arguments are free symbols, rather than givens and earlier parts."""
        return self.kind in ("formula", "function")


@dataclass(frozen=True)
class Slip:
    """A way to go wrong. Each rule in `changes` may take the true value of what it replaces."""

    code: str
    message: str
    changes: dict[str, Rule]


def entry_by_entry(change: Callable[[float], float]) -> Callable[[Any], Any]:
    """A change to one number, made to work on a list too."""
    return lambda value: list(map(change, value)) if isinstance(value, list) else change(value)


def scaled(name: str, factor: float) -> dict[str, Rule]:
    return {name: Rule(entry_by_entry(lambda value: value * factor), (name,))}
