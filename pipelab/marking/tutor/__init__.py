"""Say why an answer is wrong. This runs once the mark is decided, and cannot change it.

An answer is compared with what each small mistake in the solution would give (`causes`), and the
student's own lines are compared with the values that lie on the way (`blame`).
"""

from contextlib import suppress
from dataclasses import replace

from pipelab.arithmetic import sending
from pipelab.arithmetic.terms import FAILURES
from pipelab.marking.answer import Answer
from pipelab.marking.carry import Working
from pipelab.marking.mark import Mark, Status
from pipelab.marking.tutor.formulas import explain_sampled
from pipelab.marking.tutor.numbers import explain_number
from pipelab.marking.tutor.symptoms import SYMPTOMS
from pipelab.problems.part import Part

MOST_CAUSES = 2


def explained(part: Part, answer: Answer, mark: Mark, working: Working) -> Mark:
    found = mark
    if mark.status is Status.WRONG and "significant_figures" not in mark.slips:
        # A notebook can send any numbers at all, and the mark must stand whatever they do.
        with suppress(*FAILURES, RecursionError):
            if part.kind == "number":
                lines = sending.from_json(answer.working)
                found = explain_number(part, answer, lines, mark, working)
            elif part.is_sampled:
                found = explain_sampled(part, answer, mark, working.graph)
    slips, causes = found.slips, [code for code in found.slips if code not in SYMPTOMS]
    if part.kind not in ("choice", "plot"):  # There, each fault is a mistake of its own.
        slips = {code: text for code, text in slips.items() if code not in causes[MOST_CAUSES:]}
        causes = causes[:MOST_CAUSES]
    texts = sending.texts_in(answer.working)
    return replace(
        mark, note=found.note, slips=slips, causes=causes, line=found.line, working=texts
    )
