"""The worked-solution notebook: the author's steps, then the reference code, really run."""

import ast
import inspect
import json
import math
import re
import textwrap
from collections.abc import Iterator

from pipelab import units
from pipelab.answering.names import letter
from pipelab.problems import Sheet
from pipelab.problems.given import as_quantity, dimension_of
from pipelab.problems.graph import Graph, Solution
from pipelab.problems.handout import pack_practice
from pipelab.problems.part import Part
from pipelab.problems.prose import with_figures, with_givens, without_pictures
from pipelab.problems.reference_plot import axis_title
from pipelab.problems.worked import (
    expression_text,
    function_body,
    function_text,
    right_answer,
    worked_steps,
)
from pipelab.publishing.cells import (
    Cell,
    code,
    given_variable,
    markdown,
    notebook_text,
    part_text,
    setup_source,
)

ABOUT = """\
The text works each problem with the default numbers. The code works in SI floats and follows
whichever id you type in the first cell."""
_PYPLOT = "import matplotlib.pyplot as plt"
_NAMED_SI_UNITS = ("Pa", "Pa/m", "Pa·s", "N", "N/m", "N·m", "W", "W/m", "W/(m·K)", "J/(kg·K)")


def worked_notebook(sheet: Sheet) -> str:
    body: list[Cell] = []
    for number, graph in enumerate(sheet.problems.values(), 1):
        body += _problem_cells(number, graph)
    used = "\n".join("".join(cell["source"]) for cell in body if cell["cell_type"] == "code")
    shared = _shared_code(sheet.source, used)
    introduction = with_figures(sheet.outline.introduction, sheet.outline.attached)
    return notebook_text(
        [
            markdown(f"# {sheet.outline.title} (worked solutions)", introduction, ABOUT),
            code(setup_source(pack_practice(sheet), remember=False)),
            *([code(shared)] if shared else []),
            *body,
            code("sheet.progress()"),
        ]
    )


def _problem_cells(number: int, graph: Graph) -> Iterator[Cell]:
    outline, numbers = graph.outline, graph.numbers("")
    yield markdown(
        f"## {number}. {outline.title}", with_givens(outline.statement, outline, numbers)
    )
    given = given_variable(number)
    yield code(
        f'{given} = sheet.given("{graph.name}")',
        *(f"{name} = {given}.{name}.to_base_units().magnitude" for name in outline.givens),
        *(f"{name} = {given}.{name}" for name in (*outline.rows, *outline.data_files)),
    )
    needed = {name for asked in outline.questions for name in graph.ancestors(asked)}
    needed -= outline.lab.measured.keys() if outline.lab else set()
    pending: list[str] = []
    for name, part in graph.parts.items():
        if part.kind == "intermediate":
            pending += [_assignment(part)] if name in needed else []
            continue
        index = list(outline.questions).index(name)
        answer = (
            "" if part.kind == "function" or part.question.axes else right_answer(graph, name, "")
        )
        yield markdown(
            with_givens(part_text(letter(index), part.question), outline, numbers),
            worked_steps(graph, name, ""),
            answer and f"**Answer:** {answer}",
        )
        if part.kind == "plot" and part.question.by_hand:
            continue
        if part.question.measured:
            yield _readings_cell(graph, part)
            continue
        working, argument = _answer_code(graph, part)
        yield code(*pending, *working, f'sheet.check("{graph.name}.{name}", {argument})')
        pending = []


def _readings_cell(graph: Graph, part: Part) -> Cell:
    problem, taken = graph.name, '"simulated"'
    if not part.question.allow_simulated:
        example = graph.simulated(None).as_lists()
        typed = {
            each.heading(name): [float(f"{units.from_si(x, each.unit):.6g}") for x in example[name]]
            for name, each in part.question.measured.items()
        }
        taken = json.dumps(typed, ensure_ascii=False)
    return code(
        f'sheet.check("{problem}.{part.name}", {taken})',
        f'data = sheet.readings("{problem}")',
        *(
            f"{name} = data.{name}.to_base_units().magnitude" + ".tolist()" * (not each.once)
            for name, each in part.question.measured.items()
        ),
    )


def _answer_code(graph: Graph, part: Part) -> tuple[list[str], str]:
    """The lines that work a part out, and what is then passed to `check`."""
    if part.kind == "formula":
        return [], json.dumps(expression_text(part), ensure_ascii=False)
    if part.kind == "function":
        return [function_text(part.rule.function), "", ""], part.name
    if part.kind == "text":
        model = Solution(graph, graph.givens(""))[part.name] or "..."
        text = with_givens(inspect.cleandoc(model), graph.outline, graph.numbers(""))
        return [f'{part.name} = r"""\n{without_pictures(text)}\n"""'], part.name
    if part.kind == "plot":
        return [_assignment(part), "", *_plot_code(graph, part)], "fig"
    if part.kind == "choice":
        return [_assignment(part)], part.name
    unit, figures = part.question.unit, part.question.figures
    if part.kind == "numbers":
        typed = f'[f"{{value:.6g}} {_si_unit(unit)}" for value in {part.name}]'
        return [_assignment(part)], typed if unit else part.name
    if figures:
        typed = (
            f'pipelab.quantity(f"{{{part.name}}} {_si_unit(unit)}").m_as("{units.unit(unit):D}")'
        )
        return [_assignment(part), f"value = {typed}"], f'f"{{value:.{figures - 1}e}} {unit}"'
    return [_assignment(part)], f'f"{{{part.name}:.6g}} {_si_unit(unit)}"' if unit else part.name


def _plot_code(graph: Graph, part: Part) -> Iterator[str]:
    def in_unit(name: str, unit: str) -> str:
        factor, zero = units.scale(unit)
        value = f"(value - {zero:.12g})" if zero else "value"
        return (
            name if (factor, zero) == (1, 0) else f"[{value} / {factor:.12g} for value in {name}]"
        )

    x, y = part.question.axes
    points = f"{in_unit('x_values', x.unit)}, {in_unit('y_values', y.unit)}"
    yield "fig, ax = plt.subplots()"
    curves = Solution(graph, graph.givens(""))[part.name]
    if any(curve.bars for curve in curves):
        named = part.name if curves[0].label else f'{{"readings": {part.name}}}'
        size = units.scale(y.unit)[0]
        bars = "bars[0]" if size == 1 else f"[bar / {size:.12g} for bar in bars[0]]"
        yield f"for label, (x_values, y_values, *bars) in {named}.items():\n    if bars:"
        yield f'        ax.errorbar({points}, {bars}, fmt="o", capsize=3, label=label)'
        yield f"    else:\n        ax.plot({points}, label=label)\nax.legend()"
    elif curves[0].label:
        yield f"for label, (x_values, y_values) in {part.name}.items():"
        yield f"    ax.plot({points}, label=label)\nax.legend()"
    else:
        yield f"x_values, y_values = {part.name}\nax.plot({points})"
    for name, axis in zip("xy", (x, y), strict=True):
        log = f', {name}scale="log"' * (axis.scale == "log")
        yield f"ax.set({name}label={json.dumps(axis_title(axis), ensure_ascii=False)}{log})"


def _assignment(part: Part) -> str:
    body = function_body(part.rule.function)
    if len(ast.parse(body).body) == 1 and re.search(r"^return ", body, flags=re.MULTILINE):
        return re.sub(r"^return ", f"{part.name} = ", body, flags=re.MULTILINE)
    # A function of its own keeps its local names from overwriting the givens.
    definition = function_text(part.rule.function, f"find_{part.name}")
    return f"{definition}\n\n\n{part.name} = find_{part.name}({', '.join(part.rule.needs)})"


def _si_unit(unit: str) -> str:
    one = as_quantity(1.0, unit)
    if math.isclose(units.to_si(one), 1):
        return unit
    named = (name for name in _NAMED_SI_UNITS if dimension_of(name) == dimension_of(unit))
    return next(named, None) or units.format_unit(one.to_base_units().units) or "dimensionless"


def _shared_code(source: str, used_by: str) -> str:
    """The sheet's imports, constants and helpers, as far as the solutions use them."""
    wanted = _names_read(ast.parse(used_by))
    lines = source.splitlines()
    imports: list[str] = []
    definitions: list[str] = []
    body = ast.parse(source).body
    problems = {
        name
        for node in body
        if isinstance(node, ast.Assign) and "Problem" in _names_read(node.value)
        for name in _names_read(node.targets[0])
    }
    for node in reversed(body):
        first_line = node.lineno
        match node:
            case ast.Import() | ast.ImportFrom():
                node.names = [
                    alias
                    for alias in node.names
                    if (alias.asname or alias.name).partition(".")[0] in wanted - {"pipelab"}
                ]
                imports += [ast.unparse(node)] if node.names else []
                continue
            case ast.Assign(value=ast.Call(func=ast.Name(id="Problem"))):
                continue
            case ast.Assign(targets=targets):
                defined, spacing = set().union(*map(_names_read, targets)), "{}"
            case ast.FunctionDef(name=name, decorator_list=decorators):
                # A part is decorated by its problem. A helper may have others, such as @cache.
                if any(_names_read(decorator) & problems for decorator in decorators):
                    continue
                first_line = decorators[0].lineno if decorators else first_line
                defined, spacing = {name}, "\n\n{}\n\n"
            case _:
                continue
        if defined & wanted:
            wanted |= _names_read(node)
            text = textwrap.dedent("\n".join(lines[first_line - 1 : node.end_lineno]))
            definitions.append(spacing.format(text))
    if "plt" in wanted and _PYPLOT not in imports:
        imports.insert(0, _PYPLOT)
    text = "\n".join([*imports[::-1], "", *definitions[::-1]])
    return re.sub(r"\n{4,}", "\n\n\n", text).strip()


def _names_read(tree: ast.AST) -> set[str]:
    return {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
