"""The cards of a graded sheet, which knows no answers."""

from collections import Counter
from typing import Any

from pipelab.answering import cards
from pipelab.answering.readings import readings_card
from pipelab.answering.sitting import Sitting
from pipelab.marking import Mark, Status
from pipelab.marking.numbers import dimension_mismatch, figures_mismatch
from pipelab.marking.plotted import plot_flaws
from pipelab.marking.readings import readings_in
from pipelab.marking.sampled import sampling_failure
from pipelab.marking.verdict import HEADINGS
from pipelab.problems.readings import outside_limits

NEEDS_MENDING = "! Needs another look"
IN_ITS_CELL = "✎ Read from its text cell when it is marked"


class Graded:
    def __init__(self, sitting: Sitting) -> None:
        self._sitting = sitting

    def welcome(self) -> str:
        text = "Graded sheet: a check records your answer; the marks come with your feedback."
        if not self._sitting.student:
            text += "\n\n**Type your id in the cell above and run it again before you start.**"
        return text

    def verdict(self, part: str, warning: str) -> cards.Card:
        question, answer = self._sitting.questions[part], self._sitting.answers[part]
        subject = self._sitting.subject(part)
        if answer.fault:
            mark = Mark(Status.UNREADABLE, question.points, answer.echo, answer.fault)
            return cards.mark_card(subject, mark)
        if question.measured:
            return readings_card(subject, question, answer, self._concern(part))
        mark = Mark(Status.BY_HAND, question.points, answer.echo, self._concern(part))
        if mark.note:
            return cards.mark_card(
                subject, mark, kind=question.kind, heading=NEEDS_MENDING, colour=cards.CAUTION
            )
        return cards.mark_card(
            subject, mark, kind=question.kind, heading=cards.RECORDED, advice=warning
        )

    def step(self, problem: str, value: Any) -> cards.Card:
        text = "A graded sheet holds no answers, so it cannot check a step."
        return cards.prose_card("No step check here", problem, text)

    def solution(self, name: str) -> cards.Card:
        subject = self._sitting.subject(name)
        return cards.prose_card("No solution here", subject, "A graded sheet holds no answers.")

    def progress(self) -> cards.Card:
        in_cells, left = self._sitting.waiting()
        rows = dict.fromkeys(self._sitting.questions, (HEADINGS[Status.BLANK], ""))
        rows |= dict.fromkeys(in_cells, (IN_ITS_CELL, ""))
        for part, answer in self._sitting.answers.items():
            is_sound = not (answer.fault or self._concern(part))
            rows[part] = (cards.RECORDED if is_sound else NEEDS_MENDING, answer.echo)
        counts = Counter(verdict for verdict, _ in rows.values())
        again = f"{counts[NEEDS_MENDING]} to look at again, " * bool(counts[NEEDS_MENDING])
        named = {self._sitting.subject(part): row for part, row in rows.items()}
        return cards.progress_card(f"{counts[cards.RECORDED]} recorded, {again}{left}", named)

    def course(self) -> cards.Card:
        text = "This sheet is graded. Run `sheet.course()` on a practice sheet."
        return cards.prose_card("No course view here", "", text)

    def _concern(self, part: str) -> str:
        """What can be seen to be wrong with a readable answer without knowing the solution."""
        question, answer = self._sitting.questions[part], self._sitting.answers[part]
        if question.kind == "number":
            return dimension_mismatch(question, answer) or figures_mismatch(question, answer)
        if question.kind == "numbers":
            return dimension_mismatch(question, answer)
        if question.measured:
            return " ".join(outside_limits(question.measured, readings_in(question, answer)))
        if question.axes:
            return plot_flaws(question, answer)
        return sampling_failure(question, answer)
