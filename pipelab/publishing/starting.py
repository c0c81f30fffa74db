"""Start an instructor's own sheet, from the template or from problems of the course.

Each problem gets a new name. An id draws its numbers from that name, so they differ from those of
the practice sheet, and the practice notebook cannot be handed in for marks.
"""

import ast
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from pipelab.course import course_root
from pipelab.errors import InputError
from pipelab.files import write_atomically
from pipelab.problems import Sheet, load_sheet
from pipelab.problems.graph import Graph
from pipelab.problems.sheet import run_source
from pipelab.publishing.excerpts import Statement, excerpt, replaced, statements

TEMPLATE = "examples/assignment.py"
_HEADER = """\
# Keep this file private: it holds the solutions. The first line above is the title that students
# see. You may change any wording, numbers and points before you release it.
#
#     pipelab verify {file}
#     pipelab release {file} --out handout
#     pipelab grade {file} download.zip --out marks"""

Choice = tuple[Sheet, list[str]]  # a sheet, and the problems to take from it


def course_sheets() -> Iterator[Sheet]:
    return map(load_sheet, sorted((course_root() / "solutions").glob("*.py")))


def write_new_sheet(path: Path, wanted: Sequence[str]) -> Sheet:
    """Write a sheet of the problems that are named, as `06.oil_line`, or else the template's."""
    sheet = new_sheet(path.stem, wanted)
    files = {path.parent / name: content for name, content in sheet.files.items()}
    for file, content in files.items():
        if file.exists() and (file.name == path.name or file.read_bytes() != content):
            raise InputError(f"{file} is there already. Move it, or choose another name or folder.")
    for file, content in files.items():
        write_atomically(file, content)
    return sheet


def new_sheet(name: str, wanted: Sequence[str]) -> Sheet:
    choices = _choices(wanted or [str(course_root() / TEMPLATE)])
    attached = {k: file for sheet, _ in choices for k, file in sheet.outline.attached.items()}

    def read(path: str) -> bytes:
        if path not in attached:
            raise InputError(f"there is no file {path}.")
        return attached[path]

    prefix = re.sub(r"[^a-z0-9]+", "_", name.lower()).strip("_")
    prefix = prefix if prefix[:1].isalpha() else f"sheet_{prefix}".strip("_")
    head = f"{_docstring(name, choices)}\n\n{_HEADER.format(file=f'{name}.py')}\n\n"
    source = head + _joined(_gathered(choices, prefix))
    return run_source(name, _with_new_defaults(run_source(name, source, read)), read)


def _choices(wanted: Sequence[str]) -> list[Choice]:
    sheets: dict[str, Sheet] = {}
    names: dict[str, list[str]] = defaultdict(list)
    for each in wanted:
        where, _, problem = (each, "", "") if each.endswith(".py") else each.rpartition(".")
        try:
            sheet = load_sheet(where or problem)
        except InputError as error:
            raise InputError(f"{error} `pipelab new --list` shows the problems.") from None
        if where and problem and problem not in sheet.problems:
            raise InputError(
                f"{sheet.name} has no problem {problem!r}. It has: {', '.join(sheet.problems)}."
            )
        sheets[sheet.name] = sheet
        names[sheet.name] += [problem] if where and problem else sheet.problems
    return [(sheets[key], list(dict.fromkeys(names[key]))) for key in sheets]


def _docstring(name: str, choices: list[Choice]) -> str:
    """The title, and each source's introduction, since it states what its problems assume."""
    paragraphs, count = [re.sub(r"[\W_]+", " ", name).strip().capitalize() or "Homework"], 0
    for sheet, problems in choices:
        first, count = count + 1, count + len(problems)
        which = f"Problem {first}" if first == count else f"Problems {first} to {count}"
        if text := sheet.outline.introduction:
            paragraphs.append(f"**{which}.** {text}" if len(choices) > 1 else text)
    text = "\n\n".join(paragraphs).replace('"""', "'''")
    return f'r"""{text}\n"""'


def _gathered(choices: list[Choice], prefix: str) -> list[Statement]:
    """Every helper, then every problem. A name that two sheets use differently is changed."""
    excerpts = [excerpt(list(statements(s.source, s.problems)), names) for s, names in choices]
    of_problems = [{n for s in each if s.problem for n in s.binds} for each in excerpts]
    taken: dict[str, str] = {}  # the text of the statement that binds each name
    helpers: list[Statement] = []
    problems: list[Statement] = []
    for number, ((_, names), each) in enumerate(zip(choices, excerpts, strict=True), 1):
        renames = {}
        for name in names:
            is_free = f"{prefix}_{name}" not in taken
            renames[name] = f"{prefix}_{name}" if is_free else f"{prefix}_{name}_{number}"
            taken[renames[name]] = ""
        own = [statement for statement in each if not statement.problem]
        clashes = set().union(*of_problems)
        for helper in own:
            code = ast.dump(helper.node)
            is_changed = bool(helper.reads & renames.keys())
            for name in helper.binds:
                if (
                    name in clashes
                    or taken.get(name, code) != code
                    or (is_changed and name in taken)
                ):
                    renames[name] = f"{name}_{number}"
                taken.setdefault(renames.get(name, name), code)
        helpers += [helper.renamed(renames) for helper in own]
        problems += [s.renamed(renames) for name in names for s in each if s.problem == name]
    return [*dict.fromkeys(helpers), *problems]


def _joined(gathered: list[Statement]) -> str:
    imported: dict[str, list[str]] = defaultdict(list)
    rest = []
    for statement in gathered:
        if isinstance(statement.node, ast.Import | ast.ImportFrom):
            start, _, name = statement.text.rpartition("import ")
            imported[f"{start}import "].append(name)
        else:
            rest.append(statement.text)
    imports = "\n".join(start + ", ".join(sorted(imported[start])) for start in sorted(imported))
    return "\n\n\n".join([imports, *rest]) + "\n"


def _with_new_defaults(sheet: Sheet) -> str:
    """The source with other default numbers, since the course prints its answers to the old."""
    changes: dict[ast.expr, str] = {}
    problem = ""
    for statement in ast.parse(sheet.source).body:
        match statement:
            case ast.Assign(targets=[ast.Name(id=name)], value=ast.Call(keywords=keywords)):
                if name in sheet.problems:
                    problem = name
                    changes |= _new_defaults(sheet.problems[name], keywords)
            case ast.FunctionDef(decorator_list=[ast.Call(keywords=keywords)]) if problem:
                changes |= {each.value: "None" for each in keywords if each.arg == "expect"}
    return re.sub(
        r"\s*\bexpect=None,|, expect=None|expect=None", "", replaced(sheet.source, changes)
    )


def _new_defaults(graph: Graph, keywords: list[ast.keyword]) -> dict[ast.expr, str]:
    old = graph.numbers("")
    literals: dict[str, ast.expr] = {}
    for keyword in keywords:
        match keyword:
            case ast.keyword(arg=str(name), value=ast.Call(args=[ast.Constant() as literal])):
                literals |= {name: literal} if name in old else {}
    for attempt in range(200):
        drawn = graph.numbers(f"default {attempt}")
        new = {name: drawn[name] for name in literals if drawn[name] != old[name]}
        if new and not graph.unmet_condition(graph.outline.in_si(old | new)):
            return {literals[name]: _literal(graph, name, value) for name, value in new.items()}
    return {}


def _literal(graph: Graph, name: str, value: float) -> str:
    return f'"{value:.12g} {graph.unit_of(name)}"' if graph.unit_of(name) else f"{value:.12g}"
