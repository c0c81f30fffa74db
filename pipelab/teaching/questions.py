"""Concept questions: read them from a file, and show one with a button for each option."""

import re
import tomllib
from dataclasses import dataclass
from html import escape
from pathlib import Path
from string import ascii_uppercase
from typing import Any

from pipelab.course import find_questions
from pipelab.errors import InputError
from pipelab.teaching.output import show

# Styles are inline, and take the page's own colours, so that they survive in a notebook that is
# not trusted and suit a dark theme too.
_BOX = "max-width: 46em; margin: 0.4em 0; padding: 0.2em 0.9em; border-left: 4px solid #0072B2"
_BUTTON = (
    "display: block; cursor: pointer; padding: 0.25em 0.7em; "
    "border: 1px solid #888888; border-radius: 6px"
)
_REASON = "margin: 0.3em 0 0.6em; padding: 0.15em 0.7em; border-left: 4px solid {colour}"
_OPTION_FORM = "{ wrong = 'the option', why = 'the reason' }, or the same with right for wrong"


@dataclass(frozen=True)
class Option:
    text: str
    why: str
    right: bool


@dataclass(frozen=True)
class Question:
    text: str
    options: list[Option]


def ask(lecture: str | Path, name: str) -> None:
    """Show a concept question. Choosing an option tells the reader whether it is right, and why.

    `lecture` is the number of a course lecture, or the path of your own file of questions.
    """
    path = find_questions(lecture)
    questions = read_questions(path)
    if name not in questions:
        raise InputError(
            f"{path.name} has no question {name!r}. It has: {', '.join(questions) or 'none'}."
        )
    question = questions[name]
    lettered = zip(ascii_uppercase, question.options, strict=False)
    text = "\n".join([question.text, *(f"{letter}. {each.text}" for letter, each in lettered)])
    show(text, {"text/html": _as_html(question, group=f"{path.stem}.{name}")}, "question")


def read_questions(path: Path) -> dict[str, Question]:
    """Read a TOML file that has one table for each question."""
    try:
        tables = tomllib.loads(path.read_text("utf-8-sig"))
    except UnicodeDecodeError:
        raise InputError(f"{path.name} is not in UTF-8. Save it again as UTF-8.") from None
    except tomllib.TOMLDecodeError as error:
        raise InputError(
            f"{path.name} is not valid TOML: {error}. Put text that has a backslash in 'single "
            "quotes', and text that also has an apostrophe in '''three of them'''."
        ) from None
    return {
        name: _question(table, f"Question {name!r} in {path.name}")
        for name, table in tables.items()
    }


def _question(table: Any, where: str) -> Question:
    if not isinstance(table, dict) or set(table) != {"question", "options"}:
        raise InputError(f"{where} must be a [table] with two keys: question and options.")
    entries = table["options"]
    if not isinstance(entries, list) or not 2 <= len(entries) <= len(ascii_uppercase):
        raise InputError(f"{where} needs a list of 2 to 26 options. Each is {_OPTION_FORM}.")
    options = [
        _option(entry, f"{where}, option {number},") for number, entry in enumerate(entries, 1)
    ]
    if (count := sum(option.right for option in options)) != 1:
        raise InputError(f"{where} must have exactly one right option, and it has {count}.")
    return Question(_text(table["question"], where), options)


def _option(entry: Any, where: str) -> Option:
    if not isinstance(entry, dict) or set(entry) not in ({"right", "why"}, {"wrong", "why"}):
        raise InputError(f"{where} must be written as {_OPTION_FORM}.")
    text = entry.get("right", entry.get("wrong"))
    return Option(_text(text, where), _text(entry["why"], where), "right" in entry)


def _text(value: Any, where: str) -> str:
    if not isinstance(value, str) or not value.strip():
        raise InputError(f"{where} has {value!r} where it needs some words in quotes.")
    # Between double quotes, TOML reads the start of \tau, \rho, \beta, \frac or \nu as one code.
    if re.search(r"[\t\r\b\f][a-z]|\n(u|eq?)\b", value):
        raise InputError(f"{where} has lost a backslash. Put text with maths in 'single quotes'.")
    return " ".join(value.split())


def _as_html(question: Question, group: str) -> str:
    """Each option is a <details>, which needs no script, and which a keyboard can open."""
    options = []
    for letter, option in zip(ascii_uppercase, question.options, strict=False):
        kind, verdict, colour = (
            ("right", "Correct.", "#009E73") if option.right else ("wrong", "No.", "#D55E00")
        )
        options.append(
            f'<details class="pipelab-{kind}" name="{escape(group)}" style="margin: 0.3em 0">'
            f'<summary style="{_BUTTON}"><b>{letter}.</b> {_inline(option.text)}</summary>'
            f'<div style="{_REASON.format(colour=colour)}">'
            f"<b>{verdict}</b> {_inline(option.why)}</div></details>"
        )
    return (
        f'<div class="pipelab-question" role="group" aria-label="Question" style="{_BOX}">'
        f"<p>{_inline(question.text)}</p>"
        f'<div class="pipelab-options">{"".join(options)}</div></div>'
    )


def _inline(markdown: str) -> str:
    """Turn a line of Markdown into HTML, and leave its maths for the page to typeset."""
    import mistune

    convert: Any = mistune.create_markdown(escape=True, plugins=["math"])
    convert.renderer.register("inline_math", lambda _, latex: f"${escape(latex)}$")
    # Only inline rules apply, so that an option such as "> 2300" is not taken for a quotation.
    tokens = convert.inline(markdown, {"ref_links": {}})
    return str(convert.renderer(tokens, mistune.BlockState()))
