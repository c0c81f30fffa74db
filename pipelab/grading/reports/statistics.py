"""What the marks say about the class and about the sheet."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import correlation, fmean

from pipelab.grading.ledger.scores import Result
from pipelab.grading.review.sheet_doubts import doubtful_parts
from pipelab.marking import Status
from pipelab.problems import Sheet

BINS = 10
FEWEST_TO_CORRELATE = 5
RETEACH_SHARE = 0.2
_CAPITALS = {"si": "SI", "darcy": "Darcy", "fanning": "Fanning"}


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


@dataclass(frozen=True)
class CommonSlip:
    name: str
    message: str  # Markdown, as most students were told it
    parts: list[str]
    students: int
    share: float
    is_doubtful: bool  # seen only in parts whose solution may be at fault

    @property
    def needs_reteaching(self) -> bool:
        return self.share >= RETEACH_SHARE and self.students > 1 and not self.is_doubtful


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


def cause_name(code: str) -> str:
    """The code of a cause as words.

    >>> cause_name("fanning_for_darcy")
    'Fanning for Darcy'
    """
    return " ".join(_CAPITALS.get(word, word) for word in code.split("_"))


def common_slips(graded: Sequence[Result]) -> list[CommonSlip]:
    """Commonest first. A student counts once for a slip, in however many parts it was made."""
    students: dict[str, set[Result]] = defaultdict(set)
    messages: dict[str, Counter[str]] = defaultdict(Counter)
    parts: dict[str, Counter[str]] = defaultdict(Counter)
    for result in graded:
        for part, mark in result.entry.work.marks.items():
            for code, message in mark.slips.items():
                name = cause_name(code)
                if result.entry.work.answers[part].chosen:  # an option means nothing elsewhere
                    name += f" in {part}"
                students[name].add(result)
                messages[name][message] += 1
                parts[name][part] += 1
    doubtful = doubtful_parts(graded)
    slips = [
        CommonSlip(
            name,
            messages[name].most_common(1)[0][0],
            [part for part, _ in parts[name].most_common()],
            len(who),
            len(who) / len(graded),
            parts[name].keys() <= doubtful.keys(),
        )
        for name, who in students.items()
    ]
    return sorted(slips, key=lambda slip: (-slip.students, slip.name))
