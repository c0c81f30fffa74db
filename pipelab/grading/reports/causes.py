"""Count the causes of wrong answers across a class, in which everyone has other numbers."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pipelab.grading.ledger.scores import Result
from pipelab.grading.review.sheet_doubts import doubtful_parts
from pipelab.marking import Mark, Status
from pipelab.marking.codes import cause_name

RETEACH_SHARE = 0.2


@dataclass(frozen=True)
class CommonCause:
    name: str
    message: str  # Markdown, as most students were told it
    line: str  # the line that was most often blamed for it, if any
    parts: list[str]
    students: list[Result]
    share: float
    is_doubtful: bool  # seen only in parts whose solution may be at fault

    @property
    def needs_reteaching(self) -> bool:
        is_common = self.share >= RETEACH_SHARE and len(self.students) > 1
        return is_common and not self.is_doubtful


def lost_marks(graded: Sequence[Result]) -> Iterator[tuple[Result, str, Mark]]:
    """Each wrong answer, unless the instructor has accepted it or left its part out."""
    for result in graded:
        for part, mark in result.entry.work.marks.items():
            score = result.parts.get(part)
            is_wrong = mark.status in (Status.WRONG, Status.PARTLY)
            if is_wrong and score is not None and not 0 < mark.points <= score:
                yield result, part, mark


def common_causes(graded: Sequence[Result]) -> list[CommonCause]:
    """Commonest first. A student counts once for a cause, in however many parts it was seen.

    Of rival explanations, only the likeliest counts. Each wrong option is a mistake of its own.
    """
    seen: dict[str, list[tuple[Result, str, Mark, str]]] = defaultdict(list)
    for result, part, mark in lost_marks(graded):
        codes = mark.causes or list(mark.slips)
        if result.entry.work.answers[part].chosen:  # an option means nothing elsewhere
            named = {f"{cause_name(code)} in {part}": code for code in codes}
        else:
            named = {cause_name(code): code for code in codes[:1]}
        for name, code in named.items():
            seen[name].append((result, part, mark, code))
    doubtful, causes = doubtful_parts(graded), []
    for name, cases in seen.items():
        students = list(dict.fromkeys(result for result, *_ in cases))
        parts = _by_count([part for _, part, *_ in cases])
        causes.append(
            CommonCause(
                name=name,
                message=_by_count([mark.slips.get(code, "") for *_, mark, code in cases])[0],
                line=next(filter(None, _by_count([mark.line for *_, mark, _ in cases])), ""),
                parts=parts,
                students=students,
                share=len(students) / len(graded),
                is_doubtful=set(parts) <= doubtful.keys(),
            )
        )
    return sorted(causes, key=lambda cause: (-len(cause.students), cause.name))


def _by_count(texts: list[str]) -> list[str]:
    return [text for text, _ in Counter(texts).most_common()]
