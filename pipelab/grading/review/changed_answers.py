"""Find marks that were entered by hand for an answer that has changed since."""

from collections.abc import Iterable, Iterator

from pipelab.grading.flags import Flag, Kind
from pipelab.grading.ledger.record import Record
from pipelab.grading.ledger.scores import Result
from pipelab.grading.review.finding import Finding


def changed_answers(results: Iterable[Result], earlier: Record) -> Iterator[Finding]:
    """The earlier answer is not kept, so a flag is handed on for as long as its mark stands."""
    before = {entry.key: entry.work.answers for entry in earlier.entries if entry.is_graded}
    for result in results:
        entry, now = result.entry, result.entry.work.answers
        key = entry.key_in(before)
        then, scores = before.get(key, now), earlier.scores.get(key, {})
        # Credit follows a new answer's cause, and an accepted answer is not the one in the record.
        own = (p for p, hand in result.hand.items() if not (hand.is_credit or hand.word))
        for part in (part for part in own if result.by_hand(part) is not None):
            sentence = f"The answer to {part} has changed since it was marked by hand."
            flag = Flag(Kind.CHECK_HAND_MARK, f"{sentence} The mark still stands.")
            stands = flag in earlier.found.get(key, ()) and scores.get(part) == result.by_hand(part)
            if stands or then.get(part) != now.get(part):
                yield entry, flag
