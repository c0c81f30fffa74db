"""A student's feedback page: one file that needs no script or network."""

from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from markupsafe import Markup

from pipelab.answering.names import letter
from pipelab.grading.flags import Kind
from pipelab.grading.ledger.hand_marks import TOTAL, HandMark
from pipelab.grading.ledger.kept import write_if_changed
from pipelab.grading.ledger.scores import Result
from pipelab.grading.reports.rendering import markdown, render
from pipelab.marking import Mark, Status
from pipelab.marking.shown import answer_html
from pipelab.marking.verdict import HEADINGS, explanation_html, formula_html
from pipelab.problems import Sheet
from pipelab.problems.graph import Graph, SheetError
from pipelab.problems.prose import with_givens
from pipelab.problems.worked import right_answer, worked_steps

# No other flag reaches a student: the rest name classmates, or are the instructor's to weigh.
_FOR_STUDENTS = (Kind.SAVED_DIFFERS, Kind.SEVERAL_NOTEBOOKS, Kind.DEFAULT_NUMBERS)
_WAITING = "✎ Still to be marked by hand"
_HEADINGS = HEADINGS | {Status.BLANK: "○ Not answered", Status.BY_HAND: _WAITING}


@dataclass(frozen=True)
class PartView:
    """One part as a student is told of it. `tone` picks a colour, and `heading` says the same."""

    key: str
    letter: str
    prompt: Markup
    is_text: bool
    heading: str
    tone: str
    score: float | None
    points: float
    echo: str
    shown: Markup  # a written answer or a plot
    typeset: Markup
    aside: str  # why the part has no answer that counts
    working: list[tuple[str, bool]]  # each line, and whether it is the one at fault
    explanation: Markup
    comment: str
    answer: Markup


@dataclass(frozen=True)
class ProblemView:
    title: str
    statement: Markup
    parts: list[PartView]


class FeedbackPages:
    def __init__(self, sheet: Sheet, *, show_answers: bool) -> None:
        self._sheet, self._show_answers = sheet, show_answers

    def page(self, result: Result) -> str:
        entry, own = result.entry, result.entry.work.flags
        return render(
            "feedback.html",
            sheet=self._sheet,
            result=result,
            entry=entry,
            total=result.hand.get(TOTAL, HandMark()),
            notices=[f.sentence for f in result.flags if f.kind in _FOR_STUDENTS and f in own],
            problems=self.problems(result),
        )

    def write(self, result: Result, folder: Path) -> None:
        """Write one student's page, if the student has one. It needs nobody else's result."""
        if result.entry.page:
            write_if_changed(folder / result.entry.page, self.page(result))

    def problems(self, result: Result) -> list[ProblemView]:
        if result.before_penalty is None and not result.hand.keys() & result.parts.keys():
            return []
        graphs = map(result.entry.work.as_set, self._sheet.problems.values())
        return [self._problem(graph, result) for graph in graphs]

    def _problem(self, graph: Graph, result: Result) -> ProblemView:
        work, outline = result.entry.work, graph.outline
        student, numbers = work.ids.get(graph.name, ""), {}
        with suppress(SheetError):
            numbers = graph.numbers(student) if result.entry.is_graded else {}

        def prose(text: str) -> Markup:
            return markdown(with_givens(text, outline, numbers))

        parts = []
        for index, (name, question) in enumerate(outline.questions.items()):
            key = f"{graph.name}.{name}"
            mark, score = work.marks.get(key), result.parts[key]
            echo = work.answers[key].echo if key in work.answers else ""
            heading, tone = _HEADINGS[mark.status] if mark else _WAITING, "waiting"
            # Credit that adds nothing leaves the automatic verdict as it is.
            is_idle = mark and result.hand.get(key, HandMark()).is_credit and score == mark.score
            is_by_hand = result.by_hand(key) is not None and not is_idle
            if is_by_hand:
                is_credit = result.hand[key].is_credit
                heading = "✎ Credit given" if is_credit else "✎ Marked by hand"
            elif key in result.left_out:
                heading, tone = "– Left out", "blank"
            elif key in result.uncounted and not echo:
                heading = "○ Not counted"
            if score is not None:
                is_full = score == question.points and (score > 0 or not mark or mark.is_earned)
                tone = "full" if is_full else "some" if score else "none" if echo else "blank"
            # A diagnosis of the answer would contradict an instructor who has accepted it.
            is_explained = mark and not ((is_by_hand and tone == "full") or key in result.left_out)
            is_formula = question.kind == "formula" and echo and not work.answers[key].fault
            is_shown = question.kind in ("text", "plot", "readings") and echo
            options = "".join(f"\n- **{k}**: {text}" for k, text in question.options.items())
            parts.append(
                PartView(
                    key=key,
                    letter=letter(index),
                    prompt=prose(f"{question.prompt}\n{options}"),
                    is_text=question.by_hand,
                    heading=heading,
                    tone=tone,
                    score=score,
                    points=question.points,
                    echo=echo,
                    shown=Markup(answer_html(question, work.answers[key]) if is_shown else ""),
                    typeset=Markup(formula_html(echo) if is_formula else ""),
                    aside=_aside(result, key),
                    working=_working(mark) if mark and is_explained else [],
                    explanation=_explanation(mark) if mark and is_explained else Markup(),
                    comment=result.hand.get(key, HandMark()).comment,
                    answer=self._answer(graph, name, student),
                )
            )
        statement = prose(outline.statement) if result.entry.is_graded else Markup()
        return ProblemView(outline.title, statement, parts)

    def _answer(self, graph: Graph, name: str, student: str) -> Markup:
        with suppress(SheetError):
            if self._show_answers and (answer := right_answer(graph, name, student)):
                return markdown(f"{worked_steps(graph, name, student)}\n\n**Answer:**\n{answer}")
        return Markup()


def _explanation(mark: Mark) -> Markup:
    """The diagnosis without its line, which is shown in its place in the working."""
    return Markup(explanation_html(replace(mark, line="") if mark.line else mark))


def _working(mark: Mark) -> list[tuple[str, bool]]:
    """The student's lines that lead to a wrong answer. A right one needs no second look."""
    lines = dict.fromkeys([] if mark.is_earned else filter(None, [*mark.working, mark.line]))
    return [(line, line == mark.line) for line in lines]


def _aside(result: Result, part: str) -> str:
    work = result.entry.work
    if part in result.left_out:
        return "This part does not count for you. Your other marks are scaled up to make the total."
    if work.never_had(part):
        return "This part was not in your copy of the sheet."
    if part in result.uncounted and (found := work.uncounted.get(part)):
        return f"This answer was not counted, as it is {found.where}: `{found.text}`"
    return ""
