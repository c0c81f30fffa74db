"""Find answers that are wrong for a student's own numbers and right for a classmate's.

In a large class nearly any wrong number is right for somebody. So a student is flagged only when
so many fit the same classmate that chance is a poor explanation.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import comb, prod

from pipelab.grading.flags import Flag, Kind, some
from pipelab.grading.ledger.marked_work import Outcome, Work
from pipelab.grading.ledger.record import Entry
from pipelab.marking import Status
from pipelab.problems import Sheet
from pipelab.problems.graph import SheetError, Solution

_CLOSE = 0.005  # takes in an answer rounded to three figures
_LEAST_CHANCE = 0.02  # that a wrong number fits a given classmate: on the high side, to be safe
_MOST_FITS = 100  # a number that fits more says little, and skipping it keeps the time linear
_BY_CHANCE = 0.01  # the most classmates that may be expected to fit as well by chance


def copied_numbers(sheet: Sheet, entries: Sequence[Entry]) -> Iterator[tuple[Entry, Flag]]:
    graded = [entry for entry in entries if entry.is_graded]
    suspects = [(entry, wrong) for entry in graded if len(wrong := _wrong_numbers(entry.work)) > 1]
    if not suspects:
        return
    key = _AnswerKey(sheet, graded)
    for entry, wrong in suspects:
        rivals = [
            (key.chance(entry, other, shares, len(wrong)), other, list(shares))
            for other, shares in key.fits(wrong).items()
            if len(shares) > 1 and other is not entry
        ]
        chance, other, parts = min(rivals, key=lambda rival: rival[0], default=(1, entry, []))
        if chance >= _BY_CHANCE:
            continue
        fit = f"{len(parts)} answers ({some(parts)}) do not fit this student's numbers but do fit"
        if other.work.ids_used == [""]:
            sentence = (
                f"{fit} the default ones, though the rest of the problem does not. "
                "They score 0 unless you mark them in manual.csv."
            )
            yield entry, Flag(Kind.DEFAULT_NUMBERS, sentence)
        else:
            sentence = f"{fit} those of {other.key}. Worth a look: they may have worked together."
            yield entry, Flag(Kind.CLASSMATES_NUMBERS, sentence)


def _wrong_numbers(work: Work) -> dict[str, float]:
    """A carried answer is left out: it follows from an earlier one, so it is no new evidence."""
    wrong = (part for part, mark in work.marks.items() if mark.status is Status.WRONG)
    return {part: value for part in wrong if (value := work.answers[part].value)}


class _AnswerKey:
    """Everyone's right answers, and the default ones, in order of size for each part."""

    def __init__(self, sheet: Sheet, graded: Sequence[Entry]) -> None:
        default = Work(Outcome.GRADED, ids=dict.fromkeys(sheet.problems, ""))
        self._people = [Entry(graded[0].submission, default), *graded]
        self._givens: dict[tuple[Entry, str], dict[str, float]] = {}
        self._values: dict[str, list[tuple[float, int]]] = defaultdict(list)
        for place, entry in enumerate(self._people):
            if place and entry.work.ids_used == [""]:
                continue
            for problem, graph in sheet.problems.items():
                with suppress(SheetError):
                    student = entry.work.ids.get(problem, "")
                    givens = self._givens[entry, problem] = entry.work.as_set(graph).givens(student)
                    truth = Solution(graph, givens)
                    for name, question in graph.outline.questions.items():
                        if question.kind == "number":
                            self._values[f"{problem}.{name}"].append((truth[name], place))
        for values in self._values.values():
            values.sort()

    def fits(self, answers: dict[str, float]) -> dict[Entry, dict[str, float]]:
        """For each classmate, the parts that fit, with the chance of each fitting anyone."""
        found: dict[Entry, dict[str, float]] = defaultdict(dict)
        for part, value in answers.items():
            values, margin = self._values[part], _CLOSE * abs(value)
            first = bisect_left(values, (value - margin, 0))
            last = bisect_right(values, (value + margin, len(self._people)))
            for _, place in values[first:last] if last - first <= _MOST_FITS else ():
                share = (last - first - 1) / len(values)
                found[self._people[place]][part] = max(share, _LEAST_CHANCE)
        return found

    def chance(self, entry: Entry, other: Entry, shares: dict[str, float], wrong: int) -> float:
        """How many classmates would be expected to fit as well as `other` does."""
        by_problem = defaultdict(list)
        for part, share in shares.items():
            by_problem[part.partition(".")[0]].append(share)
        evidence = []
        for problem, chances in by_problem.items():
            # Misreading one given can make a whole problem fit, so that counts only once.
            theirs = self._givens[other, problem]
            mine = self._givens.get((entry, problem)) or entry.work.givens.get(problem, {})
            differing = sum(mine.get(name) != value for name, value in theirs.items())
            evidence += sorted(chances)[:differing]
        return len(self._people) * comb(wrong, len(evidence)) * prod(evidence)
