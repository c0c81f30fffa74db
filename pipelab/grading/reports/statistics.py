"""What the marks say about the class and about the sheet."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import correlation, fmean

from pipelab.grading.ledger.scores import Result
from pipelab.marking import Status
from pipelab.problems import Sheet

BINS = 10
FEWEST_TO_CORRELATE = 5


@dataclass(frozen=True)
class PartStatistics:
    """`facility` is the mean share of the points earned: the lower, the more difficult.

    `discrimination` is the correlation between the part's mark and the rest of the score.
    """

    part: str
    points: float
    facility: float | None
    discrimination: float | None
    blank: int
    carried: int


def distribution(scores: Sequence[float], out_of: float) -> list[int]:
    """How many scores fall in each tenth. A score on a boundary belongs to the tenth above it.

    >>> distribution([0, 0.9, 3, 10], 10)
    [2, 0, 0, 1, 0, 0, 0, 0, 0, 1]
    """
    bins = Counter(min(int(round(score / (out_of or 1) * BINS, 9)), BINS - 1) for score in scores)
    return [bins[number] for number in range(BINS)]


def part_statistics(sheet: Sheet, graded: Sequence[Result]) -> list[PartStatistics]:
    found = []
    for part, question in sheet.outline.questions.items():
        marked = [(r, score) for r in graded if (score := r.parts[part]) is not None]
        scores = [score for _, score in marked]
        rests = [round((result.before_penalty or 0) - score, 6) for result, score in marked]
        marks = [result.entry.work.marks.get(part) for result in graded]
        statuses = Counter(mark.status for mark in marks if mark)
        # Until text is marked, only the blanks have a mark, and they would make it look impossible.
        waiting = sum(part not in result.left_out for result in graded) - len(scores)
        is_ready = bool(scores) and len(scores) - statuses[Status.BLANK] >= waiting
        found.append(
            PartStatistics(
                part,
                question.points,
                fmean(scores) / question.points if is_ready and question.points else None,
                _correlation(scores, rests) if is_ready else None,
                statuses[Status.BLANK],
                statuses[Status.CARRIED],
            )
        )
    return found


def _correlation(scores: list[float], rests: list[float]) -> float | None:
    if len(scores) < FEWEST_TO_CORRELATE or len(set(scores)) < 2 or len(set(rests)) < 2:
        return None
    return correlation(scores, rests)
