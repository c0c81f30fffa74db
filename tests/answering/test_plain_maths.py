"""What is left of maths once its tags are removed, as in an untrusted notebook."""

import html
import re

import pytest

from pipelab.answering.plain_maths import with_plain_signs
from pipelab.problems.prose import to_html


def text_of(markup):
    return html.unescape(re.sub("<[^>]*>", "", markup))


@pytest.mark.parametrize(
    ("latex", "plain"),
    [
        (r"\pi D^2", "πD^2"),
        (r"V=\frac{4Q}{\pi D^2}", "V = 4Q/(πD^2)"),
        (r"f\frac{L}{D}\frac{V^2}{2g}", "f(L/D)V^2/(2g)"),
        (r"\frac{a+b}{c}", "(a+b)/c"),
        (r"\frac{\frac{a}{b}}{c}", "(a/b)/c"),
        (r"\left(\frac{a}{b}\right)^{n+1}", "(a/b)^(n+1)"),
        (r"\sqrt{a+b}c", "√(a+b)c"),
        (r"x^{\sqrt{2}}", "x^√(2)"),
        (r"\sqrt[3]{x}", "(x)^(1/3)"),
        (r"\tau_w^{1/n}", "τ_w^(1/n)"),
        (r"D_1^2 L", "D_1^2 L"),
        (r"10^{-3}", "10^(−3)"),
    ],
)
def test_the_text_keeps_its_meaning_and_the_typeset_form_gains_nothing(latex, plain):
    typeset = to_html(f"${latex}$")
    marked_up = with_plain_signs(typeset)
    assert text_of(marked_up) == plain
    visible = re.sub('<mtext style="display:none">[^<]*</mtext>', "", marked_up)
    assert text_of(visible).replace(" ", "") == text_of(typeset)


def test_maths_that_is_not_xml_is_left_alone():
    markup = "<p><math><mtext>a < b</mtext></math></p>"
    assert with_plain_signs(markup) == markup
