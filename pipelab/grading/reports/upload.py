"""Decide which marks go into the gradebook."""

from collections.abc import Mapping, Sequence

from pipelab.grading.flags import counted, some
from pipelab.grading.ledger.scores import Result
from pipelab.grading.lms import Gradebook, Match, Upload


def filled_gradebook(
    gradebook: Gradebook, results: Sequence[Result], matches: Mapping[str, Match], out_of: float
) -> Upload:
    """A cell with no mark to go in it stays as it is, and a part mark replaces nothing."""
    scores, short, held, blank = {}, [], [], []
    for result in results:
        key, student = result.entry.key, matches[result.entry.key].student
        if student is None:
            continue
        if result.score is None:
            blank += [] if gradebook.is_excused(student) else [key]
        elif result.unmarked and gradebook.has_mark(student):
            held.append(key)
        else:
            scores[student] = result.score
            short += [key] if result.unmarked else []
    upload = gradebook.fill(scores, out_of=out_of)
    notes = []
    for keys, what in (
        (short, "is NOT FINAL: it lacks the parts still to be marked by hand for"),
        (held, "keeps the gradebook's mark, until every part is marked, for"),
        (blank, "leaves the cell as it was, having no mark, for"),
    ):
        if keys:
            notes.append(f"The upload {what} {counted(len(keys), 'student')} ({some(keys)}).")
    return Upload(upload.data, (*notes, *upload.notes))
