"""Find the parts in which the sheet's own solution may be at fault."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from statistics import fmean

from pipelab.grading.ledger.scores import Result
from pipelab.marking import Status

FEWEST_TO_DOUBT = 5
DOUBTFUL_SHARE = 0.1


def doubtful_parts(results: Sequence[Result]) -> dict[str, tuple[int, int]]:
    """How many answers earned the marks, and out of how many, where almost none did.

    A wrong solution looks like a slip that the whole class made.
    """
    verdicts = defaultdict(list)
    for result in results:
        for part, mark in result.entry.work.marks.items():
            if mark.is_earned or mark.status is Status.WRONG:
                verdicts[part].append(mark.is_earned)
    return {
        part: (sum(earned), len(earned))
        for part, earned in verdicts.items()
        if len(earned) >= FEWEST_TO_DOUBT and fmean(earned) <= DOUBTFUL_SHARE
    }


def doubts(results: Sequence[Result]) -> Iterator[str]:
    for part, (earned, answers) in doubtful_parts(results).items():
        yield (
            f"CHECK YOUR SOLUTION to {part}, with its unit and tolerance: "
            f"it accepts {earned or 'none'} of the {answers} answers."
        )
