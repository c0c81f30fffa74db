"""Compare what a notebook gave when it was run again with what was saved in its outputs."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from math import isclose

from pipelab.errors import InputError
from pipelab.grading.collecting.hearing import Heard
from pipelab.grading.flags import Flag, Kind, some
from pipelab.grading.ledger.marked_work import Work, marked, offered
from pipelab.marking import Answer, mark_problem
from pipelab.problems import Sheet

_SAVED = "saved in the notebook, but not given by the new run"


def beside_saved(sheet: Sheet, work: Work, saved: Heard) -> Work:
    """The work as it counts, flagged where the student saw something else."""
    best = _with_saved_ids(sheet, work, saved)
    parts = [part for part in saved.answers if _differs(sheet, work, saved, part)]
    flags = [*_unlike_saved(parts, work, saved), *_changed_id(work, best, saved)]
    work = replace(best, flags=[*best.flags, *flags])
    return offered(sheet, work, {part: saved.uncounted(part, _SAVED) for part in parts})


def _with_saved_ids(sheet: Sheet, work: Work, saved: Heard) -> Work:
    """Numbers worked on paper do not follow an id that is typed or mended afterwards."""
    for problem, student in saved.ids.items():
        if student != work.ids[problem]:
            ids = work.ids | {problem: student}
            givens = work.givens | {problem: saved.givens[problem]}
            trial = marked(sheet, replace(work, ids=ids, givens=givens), work.probes)
            is_better = trial.score > work.score or (problem in work.on_defaults and not student)
            work = trial if is_better else work
    return work


def _unlike_saved(parts: list[str], work: Work, saved: Heard) -> Iterator[Flag]:
    if parts:
        then, now = saved.answers[parts[0]], work.answers.get(parts[0])
        echoes = f'"{then.echo[:60]}", then ' + (f'"{now.echo[:60]}"' if now else "nothing")
        yield Flag(
            Kind.SAVED_DIFFERS,
            f"Run again from the top, the notebook does not give its saved answer to "
            f"{some(parts)} ({echoes}). The answer from the new run was marked.",
        )


def _differs(sheet: Sheet, work: Work, saved: Heard, part: str) -> bool:
    then, now = saved.answers[part], work.answers.get(part, Answer())
    if then.fault:
        return False
    if sheet.outline.questions[part].kind == "text" and then.echo in now.echo:  # and Markdown
        return False
    if then.value is not None:
        return now.value is None or not isclose(then.value, now.value, rel_tol=1e-6)
    if then.samples and now.samples and part in work.marks:
        # The hand-out may have sampled other inputs, so only the verdicts can be compared.
        if work.marks[part].is_earned or then.samples == now.samples:
            return False
        problem = part.partition(".")[0]
        graph = sheet.problems[problem]
        with suppress(InputError):
            return mark_problem(graph, work.ids[problem], {part: then}, explain=())[part].is_earned
    return then.echo != now.echo


def _changed_id(run: Work, best: Work, saved: Heard) -> Iterator[Flag]:
    """`run` is the work with the set-up cell's id, and `best` is the work as it counts."""
    earlier = [student for problem, student in saved.ids.items() if student != run.ids[problem]]
    if earlier:
        then = f'the id "{earlier[0]}"' if earlier[0] else "no id"
        moved = some([problem for problem in run.ids if best.ids[problem] != run.ids[problem]])
        used = f"The earlier numbers fit better, and were used, in {moved}." if moved else ""
        yield Flag(
            Kind.SAVED_DIFFERS,
            f"The answers were saved with {then}, and the set-up cell was changed afterwards. "
            + (used or "They were marked with the id that it now holds."),
        )
