"""`pipelab.ask`, and the files that it reads. tests/browser shows it being clicked."""

import re

import pytest

from pipelab.errors import InputError
from pipelab.teaching import ask, questions

GOOD = r"""
[laminar]
question = 'Is $a < b_1 * c_2 * d$ **true**?'
options = [
  { wrong = '> 2300', why = 'Not <b>so</b>.' },
  { right = '1. Yes', why = 'Because $\tau$ is 5 µPa.' },
]
"""


@pytest.fixture
def file(tmp_path):
    def write(text, encoding="utf-8"):
        (tmp_path / "mine.toml").write_bytes(text.encode(encoding))
        return tmp_path / "mine.toml"

    return write


def test_the_plain_text_has_the_options_but_not_the_answer(capsys):
    ask("06", "doubled_diameter")
    assert capsys.readouterr().out.splitlines()[1:] == ["A. 2", "B. 4", "C. 8", "D. 16"]


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-8-sig", "\r\n")])
def test_a_lecturers_own_question_needs_no_script(file, monkeypatch, encoding, newline):
    shown = []
    monkeypatch.setattr(questions, "show", lambda text, forms, role: shown.append(forms))
    ask(file(GOOD.replace("\n", newline), encoding), "laminar")
    html = shown[0]["text/html"]
    assert "Is $a &lt; b_1 * c_2 * d$ <strong>true</strong>?" in html
    assert re.findall("<summary.*?</b> (.*?)</summary>", html) == ["&gt; 2300", "1. Yes"]
    assert r"<b>Correct.</b> Because $\tau$ is 5 µPa." in html
    assert "<b>No.</b> Not &lt;b&gt;so" in html
    assert not re.search(r"<script|<style| open\b", html)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[laminar]", "[other]", "no question 'laminar'. It has: other"),
        ("[laminar]", "", "must be a .table."),
        ("right =", "wrong =", "exactly one right option, and it has 0"),
        ("wrong =", "right =", "exactly one right option, and it has 2"),
        (", why = 'Not <b>so</b>.'", "", "option 1, must be written as"),
        ("'> 2300'", "2300", "has 2300 where it needs some words"),
        ("Not <b>", "Isn't <b>", "not valid TOML.*line 5"),
        (r"'Because $\tau$ is 5 µPa.'", r'"Because $\tau$."', "lost a backslash"),
        (r"'Because $\tau$ is 5 µPa.'", r'"Because $V/\nu$."', "lost a backslash"),
    ],
)
def test_a_mistake_in_the_file_is_named(file, old, new, message):
    with pytest.raises(InputError, match=message):
        ask(file(GOOD.replace(old, new)), "laminar")


@pytest.mark.parametrize("encoding", ["utf-16", "cp1252"])
def test_another_encoding_is_named(file, encoding):
    with pytest.raises(InputError, match="not in UTF-8"):
        ask(file(GOOD, encoding), "laminar")


def test_an_unknown_lecture_lists_the_real_ones():
    with pytest.raises(InputError, match="06_pipe_flow"):
        ask("99", "laminar")
