"""The cards of a practice sheet, which marks each answer at once and remembers it."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from pipelab.answering import cards
from pipelab.answering.course_view import course_card
from pipelab.answering.progress import Checked, ProgressFile, Started
from pipelab.answering.readings import readings_card
from pipelab.answering.sitting import MOST_FRESH, Sitting, problem_of
from pipelab.answering.steps import step_card
from pipelab.course import PROGRESS_FILE
from pipelab.marking import Answer, Mark, Status, mark_problem
from pipelab.marking.readings import with_readings
from pipelab.marking.verdict import HEADINGS
from pipelab.problems import Sheet
from pipelab.problems.draw import stable_hash
from pipelab.problems.graph import Graph
from pipelab.problems.worked import right_answer, worked_steps

IN_ITS_CELL = "✎ Write it, then compare with the solution"
_TO_MEND = (Status.PARTLY, Status.WRONG, Status.UNREADABLE)


class Practice:
    """`folder` holds the student's progress. Without one, it lasts as long as this object."""

    def __init__(self, sitting: Sitting, sheet: Sheet, folder: Path | None) -> None:
        self._sitting, self._sheet, self._folder = sitting, sheet, folder
        self._file = ProgressFile(folder)
        marked = [part for part, asked in sitting.questions.items() if not asked.by_hand]
        parts = {part: sitting.labels[part] for part in marked}
        self._started = Started(sheet.name, sitting.student, sheet.outline.title, parts)
        for line in self._file.read():
            if isinstance(line, Checked) and self._is_ours(line) and self._still_fits(line):
                sitting.fresh[problem_of(line.part)] = line.fresh
                sitting.record(line.part, Answer.from_json(line.answer))

    def welcome(self) -> str:
        text = "Practice sheet: each check tells you at once whether you are right, and why not."
        if not self._sitting.student:
            text += "\n\nType your id in the cell above and run it again for numbers of your own."
        if count := len(self._sitting.answers):
            parts = f"{count} of its {len(self._sitting.questions)} parts"
            text += f"\n\nYou have already answered {parts}. `sheet.progress()` lists them."
        return text

    def verdict(self, part: str, warning: str) -> cards.Card:
        problem, question = problem_of(part), self._sitting.questions[part]
        marks = self._marks(problem, explain=[part])
        mark, answer = marks[part], self._sitting.answers[part]
        self._remember(part, answer, marks)
        subject = self._sitting.subject(part)
        if question.measured and not answer.fault:
            return readings_card(subject, question, answer, mark.note)
        heading, advice = "", warning if mark.status is Status.WRONG else ""
        if mark.status is Status.BY_HAND:
            heading, advice = cards.RECORDED, f'Compare it with `sheet.solution("{part}")`.'
        elif mark.status is Status.WRONG and not (mark.causes or advice or answer.failure):
            helper = "hint" if self._sitting.hints(part) else "solution"
            advice = f'For help, try `sheet.{helper}("{part}")`.'
            if question.kind == "number" and not (mark.line or mark.slips):
                step = f'`sheet.step("{problem}", value)`'
                advice = f"Check each value on your way with {step}. {advice}"
        card = cards.mark_card(subject, mark, kind=question.kind, heading=heading, advice=advice)
        findings = {"causes": mark.causes} | ({"line": mark.line} if mark.line else {})
        return card if answer.fault else replace(card, findings=findings)

    def step(self, problem: str, value: Any) -> cards.Card:
        subject, student = self._sitting.subject(problem), self._sitting.id_for(problem)
        return step_card(self._graph(problem), subject, student, value)

    def solution(self, name: str) -> cards.Card:
        problem, _, only = name.partition(".")
        graph, student = self._graph(problem), self._sitting.id_for(problem)
        blocks = []
        for part in [only] if only else graph.outline.questions:
            answer = right_answer(graph, part, student) or "No model answer is given."
            prompt = self._sitting.filled(problem, graph.parts[part].question.prompt)
            blocks += [
                f"**{self._sitting.labels[f'{problem}.{part}']}** {prompt}",
                worked_steps(graph, part, student),
                f"**Answer:**\n{answer}",
            ]
        text = "\n\n".join(filter(None, blocks))
        return cards.prose_card("Worked solution", self._sitting.subject(name), text)

    def progress(self) -> cards.Card:
        in_cells, left = self._sitting.waiting()
        marks: dict[str, Mark] = {}
        for problem in self._sitting.problems:
            marks |= self._marks(problem, explain=[])
        headings = HEADINGS | {Status.BY_HAND: cards.RECORDED}
        rows = {part: (headings[mark.status], mark.echo) for part, mark in marks.items()}
        rows |= dict.fromkeys(in_cells, (IN_ITS_CELL, ""))
        right = sum(mark.is_earned for mark in marks.values())
        wrong = sum(mark.status in _TO_MEND for mark in marks.values())
        score = round(sum(mark.score for mark in marks.values()), 2)
        automatic = sum(self._sitting.questions[part].points for part in self._started.parts)
        summary = f"{right} right, {wrong} wrong, {left} · {score:g} of {automatic:g} points"
        named = {self._sitting.subject(part): row for part, row in rows.items()}
        note = f"`{PROGRESS_FILE}` cannot be written here, so a restart will forget new answers."
        return cards.progress_card(summary, named, note if self._file.unsaved else "")

    def course(self) -> cards.Card:
        lines = [
            line
            for line in self._file.read()
            if isinstance(line, Started) or not self._is_ours(line) or self._still_fits(line)
        ]
        return course_card(lines, self._started, self._folder)

    def _graph(self, problem: str) -> Graph:
        """A problem's solution, with this student's readings."""
        graph, student = self._sheet.problems[problem], self._sitting.id_for(problem)
        return with_readings(graph, student, self._sitting.answers)

    def _marks(self, problem: str, explain: list[str]) -> dict[str, Mark]:
        graph, student = self._sheet.problems[problem], self._sitting.id_for(problem)
        return mark_problem(graph, student, self._sitting.answers, explain=explain)

    def _remember(self, part: str, answer: Answer, marks: dict[str, Mark]) -> None:
        fresh, mark = self._sitting.fresh[problem_of(part)], marks[part]
        # Only the likeliest cause counts, and a wrong option means nothing in another part.
        causes = [] if answer.chosen else mark.causes[:1]
        checked = Checked(
            *(self._sheet.name, self._sitting.student, part, fresh, self._digest(part, fresh)),
            answer=replace(answer, working=[], pictures={}).to_json(),
            causes={code: mark.slips.get(code, "") for code in causes},
            marks={key: str(m.status) for key, m in marks.items() if m.status is not Status.BLANK},
        )
        self._file.add(self._started, checked)

    def _is_ours(self, line: Checked) -> bool:
        return (line.sheet, line.student) == (self._sheet.name, self._sitting.student)

    def _still_fits(self, line: Checked) -> bool:
        """Whether a saved answer was given to the question, and the numbers, that are set now."""
        is_known = line.part in self._sitting.questions and 0 <= line.fresh <= MOST_FRESH
        return is_known and line.asked == self._digest(line.part, line.fresh)

    def _digest(self, part: str, fresh: int) -> str:
        asked, numbers = (
            self._sitting.questions[part],
            self._sitting.numbers(problem_of(part), fresh),
        )
        # The last digits of a probe may differ between computers.
        probes = [f"{value:.6g}" for probe in asked.probes for value in probe]
        form = (asked.kind, asked.unit, asked.options, [*asked.measured])
        return f"{stable_hash(*form, probes, numbers):016x}"
