"""Decide what goes back to the LMS: the marks, their comments and the feedback pages."""

from collections.abc import Mapping, Sequence

from pipelab.grading.flags import counted, some
from pipelab.grading.ledger.hand_marks import TOTAL, HandMark, own_total
from pipelab.grading.ledger.record import Member
from pipelab.grading.ledger.scores import Result, show_mark
from pipelab.grading.lms import Feedback, Gradebook, Handback, Match, Upload
from pipelab.problems import Sheet


def filled_gradebook(
    gradebook: Gradebook, results: Sequence[Result], matches: Mapping[str, Match], sheet: Sheet
) -> Upload:
    """A cell with no mark to go in it stays as it is, and a part mark replaces nothing."""
    scores, comments, short, held, blank = {}, {}, [], [], []
    for result in results:
        match = matches[result.entry.key]
        for student in match.students:
            who = student.name if match.group else result.entry.key
            own = result.hand.get(own_total(Member(student.name, student.identifiers)), HandMark())
            if own.mark is not None:
                scores[student] = own.mark
            elif result.score is None:
                blank += [] if gradebook.is_excused(student) else [who]
            elif result.unmarked and gradebook.has_mark(student):
                held.append(who)
            else:
                scores[student] = result.score
                short += [who] if result.unmarked else []
            if student in scores and gradebook.takes_comments:
                comments[student] = _comment(result, sheet, own)
    upload = gradebook.fill(scores, out_of=sheet.max_score, comments=comments)
    notes = []
    for keys, what in (
        (short, "is NOT FINAL: it lacks the parts still to be marked by hand for"),
        (held, "keeps the gradebook's mark, until every part is marked, for"),
        (blank, "leaves the cell as it was, having no mark, for"),
    ):
        if keys:
            notes.append(f"The upload {what} {counted(len(keys), 'student')} ({some(keys)}).")
    return Upload(upload.data, (*notes, *upload.notes))


def _comment(result: Result, sheet: Sheet, own: HandMark) -> str:
    """A few plain lines: the score, each part that lost points, and the instructor's comments."""
    score = f"{show_mark(result.score)} of {sheet.max_score:g} points"
    lines = [f"{sheet.outline.title}: {score}{' so far' if result.unmarked else ''}."]
    if result.entry.lateness.days and result.by_hand(TOTAL) is None:
        lines.append(result.entry.lateness.note)
    for part, question in sheet.outline.questions.items():
        mark = result.parts[part]
        remark = result.hand[part].comment if part in result.hand else ""
        if part in result.unmarked:
            lines.append(f"{part}: still to be marked. {remark}")
        elif mark is not None and (mark < question.points or remark):
            lines.append(f"{part}: {show_mark(mark)} of {question.points:g}. {remark}")
    if TOTAL in result.hand:
        lines.append(result.hand[TOTAL].comment)
    if own.mark is not None:
        lines.append(f"That is your group's work. Your own total is {show_mark(own.mark)}.")
    lines.append(own.comment)
    return "\n".join(line.strip() for line in lines if line)


def feedback_to_return(
    gradebook: Gradebook | None, results: Sequence[Result], matches: Mapping[str, Match]
) -> Handback:
    entries = (result.entry for result in results if result.entry.page)
    feedback = [
        Feedback(entry.submission, entry.work.file, matches.get(entry.key, Match(None)), entry.page)
        for entry in entries
    ]
    return Handback(feedback, gradebook.lms if gradebook else None)
