"""Find the line of a student's working that is at fault.

Each line in turn is supposed to be the only faulty one, and is given the value that would make
the answer right. The supposition is likely if the lines then meet landmarks that they missed
before, and if a small edit gives that value. A line is blamed only if it is far likelier than all
the others together.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from pipelab.arithmetic.dimensions import frozen
from pipelab.arithmetic.lines import Line, as_written, rework
from pipelab.marking.tutor.landmarks import Landmarks, closeness, kind_named, plain_name
from pipelab.marking.tutor.repairs import Repair, needed_values, repairs

# How much each piece of evidence adds to the logarithm of the odds that a line is at fault.
WEIGHTS = {
    "is_right": -3.0,
    "would_be_right": 3.0,
    "rights_later": 2.0,
    "spoils_later": -2.0,
    "small_edit": 3.0,
    "cannot_mend": -1.0,
    "doubtful_inputs": -1.0,
    "doubtful_and_first": 1.0,
    "edit_to_landmark": 1.0,
    "belies_name": 1.0,
    "would_fit_name": 1.0,
    "only_passes_on": -1.0,
    "is_copied": 0.0,
    "cleared_later": -1.0,
    "spoilt_as_cause": 1.0,
    "only_name": 0.0,
    "fits_name": 0.0,
}
SURE = 0.7
# A line is called right only if it meets a landmark at least this well.
TRUSTED = 0.7
MOST_SUSPECTS = 40


@dataclass(frozen=True)
class Suspect:
    rounds: list[int]
    evidence: dict[str, float]
    repair: Repair | None

    @property
    def score(self) -> float:
        return sum(WEIGHTS[key] * amount for key, amount in self.evidence.items())


class Inquiry:
    """`wanted` is the value that the last of the student's `lines` should have."""

    def __init__(
        self, lines: Sequence[Line], wanted: float, landmarks: Landmarks, spoilt: Sequence[float]
    ) -> None:
        self.lines, self.wanted, self.landmarks, self.spoilt = lines, wanted, landmarks, spoilt
        self.values = [line.value for line in lines]
        self.trust = [self._trust(index, line.value) for index, line in enumerate(lines)]
        self.written = as_written(lines)
        self.ends = {rounds[-1] for rounds in self.written}

    def shares(self) -> list[tuple[float, Suspect]]:
        """The chance that each line is the faulty one, greatest first."""
        # A value that nobody can be shown writing, such as a solver's, may be at fault as well.
        unseen = [[i] for i, line in enumerate(self.lines) if not line.text and self.trust[i] < 0.5]
        suspects = [self._suspect(rounds) for rounds in [*self.written, *unseen][-MOST_SUSPECTS:]]
        odds = [math.exp(suspect.score) for suspect in suspects]
        shares = [(each / sum(odds), suspect) for each, suspect in zip(odds, suspects, strict=True)]
        return sorted(shares, key=lambda share: -share[0])

    def _trust(self, index: int, value: float, *, by_name: bool = False) -> float:
        """How well a value for a line meets a landmark, from 0 to 1."""
        line, best = self.lines[index], 0.0
        if index == len(self.lines) - 1:
            return closeness(value, self.wanted)
        name, kind, powers = plain_name(line.name), kind_named(line.name), frozen(line.dimension)
        for mark in self.landmarks.near(value) if math.isfinite(value) else ():
            if powers is not None and not (mark.is_si and mark.dimension in (None, powers)):
                continue
            if by_name and not (mark.name == name or (kind and mark.kind == kind)):
                continue
            fit = closeness(abs(value), abs(mark.value)) * (1 if value * mark.value > 0 else 0.5)
            best = max(best, fit * mark.weight)
        return best

    def _suspect(self, rounds: list[int]) -> Suspect:
        index = rounds[-1]
        line, trust = self.lines[index], self.trust
        needed = needed_values(self.lines, rounds, self.wanted) if self.wanted else None
        later = [i for i in self.ends if needed and i > index and needed[i] != self.values[i]]
        gains = [self._trust(i, needed[i]) - trust[i] for i in later] if needed else []
        inputs = set(self.lines[rounds[0]].inputs.values())
        doubt = sum(1 - min(1, trust[i] / TRUSTED) for i in inputs)
        edits = list(repairs(line, self.values, self._to_hand(rounds[0])))
        repair, fit = self._best_repair(rounds, edits, needed)
        is_named = plain_name(line.name) in self.landmarks.names or bool(kind_named(line.name))
        named_trust = self._trust(index, line.value, by_name=True)
        users = [i for i in range(index, len(self.lines)) if index in self.lines[i].inputs.values()]
        local = 0.0
        if trust[index] < TRUSTED and index < len(self.lines) - 1:
            local = max(
                (self._trust(index, e.value, by_name=True) * _ease(e) for e in edits), default=0
            )
        evidence = {
            "is_right": trust[index],
            "would_be_right": self._trust(index, needed[index]) if needed else 0,
            "rights_later": min(2.0, sum(gain for gain in gains if gain > 0)),
            "spoils_later": min(2.0, -sum(gain for gain in gains if gain < 0)),
            "small_edit": fit,
            "cannot_mend": needed is None,
            "doubtful_inputs": min(doubt, 1.5),
            "doubtful_and_first": max(0, 1 - doubt) * (trust[index] < 0.35),
            "edit_to_landmark": local,
            "belies_name": is_named and not named_trust,
            "fits_name": named_trust,
            "would_fit_name": self._trust(index, needed[index], by_name=True) if needed else 0,
            "only_name": type(line.term) is str,
            "only_passes_on": type(line.term) is str and index == len(self.lines) - 1,
            "is_copied": not line.inputs and not trust[index],
            "cleared_later": max((trust[i] for i in users), default=0),
            "spoilt_as_cause": any(closeness(line.value, value) > 0.5 for value in self.spoilt),
        }
        return Suspect(rounds, evidence, repair)

    def _to_hand(self, before: int) -> dict[str, float]:
        named = {mark.name: mark.value for mark in self.landmarks.in_si if mark.name}
        own = {f"{i}": self.values[i] for i in self.ends if i < before}
        return dict(list((named | own).items())[-30:]) | dict(list(named.items())[:16])

    def _best_repair(
        self, rounds: list[int], edits: list[Repair], needed: list[float] | None
    ) -> tuple[Repair | None, float]:
        best, best_fit = None, 0.0
        for edit in edits:
            if len(rounds) > 1:
                if _ease(edit) <= best_fit or edit.rarity > 2:
                    continue
                answer = rework(self.lines, dict.fromkeys(rounds, edit.term))[-1]
            elif needed and abs(edit.value - needed[rounds[0]]) <= 0.05 * abs(edit.value):
                answer = rework(self.lines, {rounds[0]: edit.value})[-1]
            else:
                continue
            fit = closeness(answer, self.wanted) ** 2 * _ease(edit)
            if fit > best_fit:
                best, best_fit = edit, fit
        return best, best_fit


def _ease(repair: Repair) -> float:
    return 1.1 - repair.rarity / 5
