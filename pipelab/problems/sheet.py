"""Load a sheet from its one Python file."""

import linecache
import sys
import tokenize
import traceback
from collections.abc import Iterator
from dataclasses import dataclass, field
from inspect import cleandoc
from pathlib import Path
from types import ModuleType

from pipelab.course import find_sheet
from pipelab.errors import InputError
from pipelab.problems.attached import Reader, figure_paths, place_in_copy, reader_in
from pipelab.problems.draw import stable_hash
from pipelab.problems.graph import DECLARE_IT, Graph, SheetError, naming_faults
from pipelab.problems.outline import Outline, Probe
from pipelab.problems.problem import Problem


@dataclass(frozen=True)
class Sheet:
    """A sheet with its solutions. It can be marked without the figures that are `lost`."""

    outline: Outline
    problems: dict[str, Graph]
    source: str
    lost: list[SheetError] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.outline.name

    @property
    def files(self) -> dict[str, bytes]:
        """What to write into a folder, by path, to make a copy of the sheet that works there."""
        attached = {place_in_copy(path): file for path, file in self.outline.attached.items()}
        return attached | {f"{self.name}.py": self.source.encode()}

    @property
    def max_score(self) -> float:
        return sum(question.points for question in self.outline.questions.values())

    @property
    def probes(self) -> dict[str, list[Probe]]:
        return {key: asked.probes for key, asked in self.outline.questions.items() if asked.probes}


def load_sheet(name: str | Path) -> Sheet:
    """The sheet at a path or with a course number, refused if an argument names nothing."""
    sheet = read_sheet(name)
    faults = [fault for graph in sheet.problems.values() for fault in naming_faults(graph)]
    if faults:
        raise InputError("\n".join(map(str, faults)))
    return sheet


def read_sheet(name: str | Path) -> Sheet:
    path = find_sheet(name)
    try:
        with tokenize.open(path) as file:
            source = file.read()
    except (SyntaxError, UnicodeError):
        raise InputError(f"{path} is not UTF-8 text. Save it again as UTF-8.") from None
    return run_source(path.stem, source, reader_in(path.parent))


def run_source(name: str, source: str, read: Reader | None = None) -> Sheet:
    module = _execute(name, source)
    attached: dict[str, bytes] = {}
    problems: dict[str, Graph] = {}
    seen: set[int] = set()
    for variable, value in vars(module).items():
        if isinstance(value, Problem) and id(value) not in seen:
            seen.add(id(value))
            problems[variable] = value._finish(variable, attached)
            if not problems[variable].outline.questions:
                raise InputError(f"{name}.py: the problem {variable} has no parts.")
    if not problems:
        raise InputError(f"{name}.py has no problems. Write one as  name = Problem(...).")
    title, _, introduction = cleandoc(module.__doc__ or name).partition("\n")
    outlines = {key: graph.outline for key, graph in problems.items()}
    sheet = Sheet(Outline(name, title, introduction.strip(), outlines, attached), problems, source)
    _attach(sheet, attached, read or reader_in(Path.cwd()))
    return sheet


def _attach(sheet: Sheet, attached: dict[str, bytes], read: Reader) -> None:
    for problem in sheet.outline.problems.values():
        for name, path in problem.data_files.items():
            try:
                attached[path] = read(path)
            except InputError as error:
                raise SheetError(f"{problem.name}.{name}", str(error)) from None
    for where, text in all_texts(sheet):
        for path in figure_paths(text):
            try:
                attached[path] = read(path)
            except InputError as error:
                sheet.lost.append(SheetError(where, str(error)))


def all_texts(sheet: Sheet) -> Iterator[tuple[str, str]]:
    """Each piece of Markdown in a sheet, after the name of the problem that holds it."""
    yield sheet.name, sheet.outline.introduction
    for name, graph in sheet.problems.items():
        texts = [*graph.outline.texts, *(slip.message for slip in graph.slips)]
        for part in graph.parts.values():
            texts += [part.steps, *part.why.values()]
            if part.question.by_hand and hasattr(part.rule.function, "__code__"):  # model answers
                texts += [x for x in part.rule.function.__code__.co_consts if isinstance(x, str)]
        yield from ((name, text) for text in texts)


def _execute(name: str, source: str) -> ModuleType:
    # A name of its own in linecache lets `inspect` quote a sheet that came packed in a hand-out.
    filename = f"<{name} {stable_hash(source):x}>"
    linecache.cache[filename] = (len(source), None, source.splitlines(keepends=True), filename)
    module = ModuleType(f"pipelab_sheet_{name}")
    sys.modules[module.__name__] = module  # dataclasses look their module up here
    try:
        exec(compile(source, filename, "exec"), vars(module))
    except SyntaxError as error:
        raise InputError(f"{name}.py, line {error.lineno or 1}: {error.msg}.") from error
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        line = next((frame.lineno for frame in frames[::-1] if frame.filename == filename), 1)
        kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
        advice = _advice(error)
        raise InputError(f"{name}.py, line {line}: {kind}{error}{advice}") from error
    finally:
        del sys.modules[module.__name__]
    return module


def _advice(error: Exception) -> str:
    if isinstance(error, ModuleNotFoundError):
        return ". A sheet is one file: it may import installed packages, but not its neighbours."
    if isinstance(error, FileNotFoundError):
        return f". {DECLARE_IT}."
    if isinstance(error, TypeError) and str(error).startswith("Problem."):
        return ". A part's decorator takes brackets, as in @problem.text(); `require` takes none."
    return ""
