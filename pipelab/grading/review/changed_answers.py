"""Find marks that were entered by hand for an answer that has changed since."""

from collections.abc import Iterable, Iterator

from pipelab.grading.flags import Flag, Kind, some
from pipelab.grading.ledger.record import Record
from pipelab.grading.ledger.scores import Result
from pipelab.grading.review.finding import Finding


def changed_answers(results: Iterable[Result], earlier: Record) -> Iterator[Finding]:
    """The earlier answer is not kept, so a flag that was raised before is handed on."""
    before = {entry.key: entry.work.answers for entry in earlier.entries if entry.is_graded}
    for result in results:
        entry, now = result.entry, result.entry.work.answers
        then = next((before[key] for key in (entry.key, *entry.former_keys) if key in before), now)
        # Credit follows a new answer's cause, and an accepted answer is not the one in the record.
        own = (p for p, hand in result.hand.items() if not (hand.is_credit or hand.word))
        by_hand = [part for part in own if result.by_hand(part) is not None]
        if parts := [part for part in by_hand if then.get(part) != now.get(part)]:
            sentence = f"The answer to {some(parts)} has changed since it was marked by hand."
            yield entry, Flag(Kind.CHECK_HAND_MARK, f"{sentence} The mark still stands.")
        else:
            raised = earlier.found.get(entry.key, ())
            yield from ((entry, flag) for flag in raised if flag.kind is Kind.CHECK_HAND_MARK)
