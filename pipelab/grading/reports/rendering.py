"""Fill in the templates. Whatever is not marked as `Markup` is escaped."""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from pipelab.grading.flags import counted, some
from pipelab.grading.ledger.scores import show_mark
from pipelab.marking.shown import untrusted_html
from pipelab.problems.prose import to_html


def markdown(text: str) -> Markup:
    return Markup(to_html(text))


def _with_code(sentence: str) -> Markup:
    """A student's text, in which only `backticks` mean anything."""
    pieces = enumerate(sentence.split("`")) if sentence.count("`") % 2 == 0 else [(0, sentence)]
    return Markup().join(Markup("<code>%s</code>") % text if i % 2 else text for i, text in pieces)


def render(template: str, **values: object) -> str:
    return report_environment().get_template(template).render(values)


@cache
def report_environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("pipelab.grading"),
        autoescape=True,
        auto_reload=False,
        keep_trailing_newline=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "mark": show_mark,
        "markdown": markdown,
        "typed": lambda text: Markup(untrusted_html(text)),
        "with_code": _with_code,
        "counted": counted,
        "some": some,
        "percent": lambda share: f"{share:.0%}",
    }
    return environment
