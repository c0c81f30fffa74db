"""Show a part's right answer and the author's worked steps, for one student's numbers."""

import ast
import inspect
import textwrap
from collections.abc import Callable
from typing import Any

from pipelab.problems.attached import data_link
from pipelab.problems.draw import variant_of
from pipelab.problems.given import show_si
from pipelab.problems.graph import Graph, Solution
from pipelab.problems.outline import CONSISTENCY
from pipelab.problems.part import Part
from pipelab.problems.prose import fill, show_given, with_figures, with_givens
from pipelab.problems.readings import readings_markdown
from pipelab.problems.reference_plot import reference_picture
from pipelab.problems.results import Entries
from pipelab.problems.rounds import rounds_text


def right_answer(graph: Graph, name: str, student: str) -> str:
    """The answer to a part, in Markdown. A lab with no readings is worked with simulated ones."""
    has_own = graph.readings is not None
    graph, part = graph.simulating(variant_of(graph.name, student)), graph.parts[name]
    if not graph.readings or not (part.question.measured or graph.uses_readings(name)):
        return _answer(graph, part, student)
    if part.question.measured:
        return "" if has_own else f"\n{readings_markdown(part.question.measured, graph.readings)}"
    answer = _answer(graph, part, student)
    is_labelled = graph.readings.is_simulated and not part.question.by_hand
    return f"{answer} (from simulated readings)" if is_labelled else answer


def _answer(graph: Graph, part: Part, student: str) -> str:
    name = part.name
    if part.kind == "formula":
        return f"`{expression_text(part)}`"
    if part.kind == "function":
        return f"```python\n{function_text(part.rule.function)}\n```"
    value = Solution(graph, graph.givens(student))[name]
    if part.kind == "number":
        shown = show_si(value, part.question.unit, part.question.figures or 4)
        return f"{shown} {CONSISTENCY}" if part.question.is_consistency else shown
    if part.kind == "numbers":
        return _shown(value, part.question.unit)
    if part.question.axes:
        picture = reference_picture(value, *part.question.axes)
        return f"![The plot that is asked for]({data_link(picture)})"
    if part.kind == "choice":
        keys = value if part.question.several else {value}
        options = part.question.options.items()
        text = "; ".join(f"**{key}**: {option}" for key, option in options if key in keys)
    else:
        text = inspect.cleandoc(str(value or ""))
    return with_givens(text, graph.outline, graph.numbers(student))


def worked_steps(graph: Graph, name: str, student: str) -> str:
    """The author's steps, in which a placeholder may name a given or any numeric part.

    If the solution iterates, a table of its rounds follows them.
    """
    graph, numbers = graph.simulating(variant_of(graph.name, student)), graph.numbers(student)
    solution = Solution(graph, graph.givens(student))

    def value_of(key: str, unit: str | None) -> str | None:
        if key in graph.parts and graph.parts[key].kind in ("number", "numbers", "intermediate"):
            return _shown(solution[key], graph.unit_of(key) if unit is None else unit)
        return show_given(graph.outline, numbers, key, unit)

    steps, check, rest = fill(graph.parts[name].steps, value_of).partition("*Check:*")
    if rounds := rounds_text(graph, name, student):
        steps = f"{steps.rstrip()}\n\n{rounds}\n\n".lstrip()
    return with_figures(steps + check + rest, graph.outline.attached)


def _shown(value: float | Entries, unit: str) -> str:
    entries = value if isinstance(value, Entries) else [value]
    return ", ".join(show_si(entry, unit) for entry in entries)


def function_body(function: Callable[..., Any]) -> str:
    """The source of a function below its docstring, comments and all."""
    source = textwrap.dedent(inspect.getsource(function))
    definition: Any = ast.parse(source).body[0]
    first = definition.body[0]
    start = first.end_lineno if ast.get_docstring(definition) else first.lineno - 1
    return textwrap.dedent("\n".join(source.splitlines()[start:])).strip()


def function_text(function: Callable[..., Any], name: str | None = None) -> str:
    """A function's source without its decorator and docstring."""
    arguments = ", ".join(inspect.signature(function).parameters)
    body = textwrap.indent(function_body(function), "    ")
    return f"def {name or function.__name__}({arguments}):\n{body}"


def expression_text(part: Part) -> str:
    """A formula part's result as one expression, with its local names written out."""
    local: dict[str, ast.expr] = {}

    class WriteOut(ast.NodeTransformer):
        def visit_Name(self, node: ast.Name) -> ast.expr:
            return local.get(node.id, node)

        def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
            return ast.Name(node.attr)  # math.sqrt is typed sqrt

    body = function_body(part.rule.function)
    for statement in ast.parse(body).body:
        match statement:
            case ast.Assign(targets=[ast.Name(id=name)], value=value):
                local[name] = WriteOut().visit(value)
            case ast.Return(value=ast.expr() as value):
                return ast.unparse(WriteOut().visit(value))
            case _:
                break
    return body
