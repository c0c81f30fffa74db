"""Turn whatever a student passes to `check` into an `Answer`."""

import inspect
import re
import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from pipelab import units
from pipelab.answering import formulas
from pipelab.answering.lists import read_list
from pipelab.answering.numbers import read_number
from pipelab.answering.plots import read_plot
from pipelab.answering.readings import read_readings
from pipelab.errors import InputError
from pipelab.marking.answer import LONGEST_TEXT, Answer
from pipelab.problems.outline import Question
from pipelab.units.foreign import carries_unit

# Python makes a tab of the \t in "\tau". A line may well start with u, so \nu needs its dollar.
_ESCAPED_LATEX = re.compile(
    r"(?:\t(?:au|heta|imes|ext)|\r(?:ho|ight)|\frac|\a(?:lpha|pprox)|\x08(?:eta|ar)|\varepsilon"
    r"|\nu(?=\$))(?![a-z])"
)


def read_answer(question: Question, value: Any) -> Answer | None:
    """None means not answered yet. What cannot be read comes back with a `fault`."""
    if value is ... or value is None or (isinstance(value, str) and value.strip() in ("", "...")):
        return None
    if isinstance(value, str) and question.kind != "readings":
        value = _with_backslashes(value)
    try:
        answer = _READERS[question.kind](question, value)
    except InputError as error:
        answer = Answer(echo=value[:200] if isinstance(value, str) else "", fault=str(error))
    except Exception as error:  # A student's object may fail in any way, and `check` never raises.
        answer = Answer(fault=f"This {type(value).__name__} cannot be read: {_describe(error)}")
    return answer and replace(
        answer, echo=_clean(answer.echo), fault=_clean(answer.fault), failure=_clean(answer.failure)
    )


def _clean(text: str) -> str:
    return text[:LONGEST_TEXT].encode("utf-8", "replace").decode()


def _describe(error: BaseException) -> str:
    kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
    return f"{kind}{str(error)[:300]}"


def _with_backslashes(text: str) -> str:
    """Put back the LaTeX commands that Python took for escapes."""
    letters = dict(zip("\t\r\f\a\b\v\n", "trfabvn", strict=True))
    return _ESCAPED_LATEX.sub(lambda found: f"\\{letters[found[0][0]]}{found[0][1:]}", text)


def _formula(question: Question, value: Any) -> Answer | None:
    if type(value).__module__.partition(".")[0] == "sympy":
        echo, formula = formulas.read_sympy(value, question.symbols)
    elif isinstance(value, str | int | float):
        echo, formula = formulas.read_text(str(value), question.symbols)
    else:
        symbols = ", ".join(question.symbols)
        raise InputError(f"Give a formula in {symbols}, as text in quotes or a sympy expression.")
    return _sample(question, echo, formula)


def _function(question: Question, value: Any) -> Answer | None:
    wanted = f"{question.name}({', '.join(question.symbols)})"
    if not callable(value):
        raise InputError(f"Pass the function {wanted} itself: its name, with no brackets after it.")
    by_name = _takes_by_name(value, question.symbols)
    order = question.symbols if by_name else _argument_order(value, question.symbols, wanted)

    def call(values: Mapping[str, Any]) -> Any:
        return value(**values) if by_name else value(*(values[name] for name in order))

    def on_numbers_or_arrays(values: Mapping[str, float]) -> Any:
        try:
            return call(values)
        except (TypeError, AttributeError, IndexError) as on_numbers:
            numpy = sys.modules.get("numpy")
            if numpy is None:  # then the function cannot have been written for its arrays
                raise
            try:
                return call({name: numpy.array([number]) for name, number in values.items()})
            except Exception:
                raise on_numbers from None

    return _sample(question, f"a function of {', '.join(order)}", on_numbers_or_arrays)


def _argument_order(function: Callable[..., Any], symbols: Sequence[str], wanted: str) -> list[str]:
    """The symbol for each of a function's arguments.

    The sheet's own names are matched wherever they stand, and other names take the rest in turn.
    """
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return list(symbols)
    try:
        signature.bind(*symbols)
    except TypeError:
        raise InputError(f"Your function takes {signature}; write it as {wanted}.") from None
    names = [*signature.parameters, *[""] * len(symbols)][: len(symbols)]
    rest = (symbol for symbol in symbols if symbol not in names)
    return [name if name in symbols else next(rest) for name in names]


def _takes_by_name(function: Callable[..., Any], symbols: Sequence[str]) -> bool:
    try:
        inspect.signature(function).bind(**dict.fromkeys(symbols))
    except (TypeError, ValueError):
        return False
    return True


def _sample(question: Question, echo: str, formula: formulas.Formula) -> Answer | None:
    samples: list[float | None] = []
    failure = ""
    for probe in question.probes:
        try:
            with warnings.catch_warnings(action="ignore"):
                result = formula(dict(zip(question.symbols, probe, strict=True)))
            if result is ...:  # the hand-out's own stub
                return None
            samples.append(_plain_number(result))
        except Exception as error:
            samples.append(None)
            failure = failure or _describe(error) + _remedy(error)
    return Answer(echo=echo, samples=samples, failure=failure)


def _remedy(error: Exception) -> str:
    if isinstance(error, TypeError) and re.search(r"for \^|bitwise_xor", str(error)):
        return ". In Python a power is written **, not ^."
    if type(error).__name__ == "DimensionalityError" or re.search(
        r"'float' object has no attribute '(m_as|to|magnitude)'|different registries", str(error)
    ):
        return ". The arguments are plain SI numbers, so use no quantities inside the function."
    return ""


def _plain_number(result: Any) -> float:
    if result is None:
        raise InputError("it returns None. Is the return missing?")
    if isinstance(result, str):
        try:
            result = units.quantity(result)
        except InputError:
            raise InputError("it returns text. Write the formula with no quotes.") from None
    is_plain = isinstance(result, float) and not carries_unit(result)
    number = float(result) if is_plain else units.to_si(units.read(result).quantity)
    if number - number != 0:
        raise InputError(f"it returns {number}.")
    return number


def _choice(question: Question, value: Any) -> Answer:
    keys = {key.casefold(): key for key in question.options}
    keys = {text.casefold(): key for key, text in question.options.items()} | keys
    if isinstance(value, list | tuple | set | frozenset):
        typed = [str(item) for item in value]
    elif str(value).strip().casefold() in keys:
        typed = [str(value)]
    else:
        typed = re.split(r"(?:[\s,;&+]|\band\b)+", str(value)[:500].strip())
    chosen = set()
    for item in (item.strip().casefold() for item in typed):
        key = keys.get(item) or keys.get(item.strip("()."))
        if key is None:
            how = "the keys, with commas between them" if question.several else "the key"
            raise InputError(
                f"{item[:40]!r} is not an option: {', '.join(question.options)}. Type only {how}."
            )
        chosen.add(key)
    if not chosen or (len(chosen) > 1 and not question.several):
        amount = "one or more" if question.several else "just one"
        raise InputError(f"Choose {amount} of: {', '.join(question.options)}.")
    ordered = [key for key in question.options if key in chosen]
    return Answer(echo=", ".join(ordered), chosen=ordered)


def _text(question: Question, value: Any) -> Answer:
    if not isinstance(value, str):
        raise InputError("Write your answer as text in quotes.")
    text = inspect.cleandoc(value).strip()
    if len(text) > LONGEST_TEXT:
        notice = f" [cut at {LONGEST_TEXT} characters]"
        text = text[: LONGEST_TEXT - len(notice)] + notice
    return Answer(echo=text)


_READERS: dict[str, Callable[[Question, Any], Answer | None]] = {
    "number": read_number,
    "numbers": lambda question, value: read_list(question, value, read_number),
    "readings": read_readings,
    "plot": read_plot,
    "formula": _formula,
    "function": _function,
    "choice": _choice,
    "text": _text,
}
