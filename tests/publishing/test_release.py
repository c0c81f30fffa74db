import json

import nbformat
import pytest
from click.testing import CliRunner
from support.sheets import IMPORTS, OIL_LINE, OTHER_KINDS

from pipelab.cli import main
from pipelab.problems.handout import PACKED, decode
from pipelab.problems.sheet import run_source
from pipelab.publishing.verify import verify

SOURCE = IMPORTS + OIL_LINE + OTHER_KINDS + "@line.require\ndef slow(Re):\n    return Re < 1800\n"
TANK = 'tank = Problem("A tank.")\n@tank.text()\ndef why():\n "Why?"'


@pytest.fixture
def release(tmp_path):
    def run(source=SOURCE, *flags, encoding="utf-8"):
        sheet = tmp_path / "hw.py"
        sheet.write_text(source, encoding=encoding)
        return CliRunner().invoke(main, ["release", str(sheet), "--out", str(tmp_path), *flags])

    run.handout = tmp_path / "hw.ipynb"
    return run


def test_the_handout_is_a_valid_notebook_with_a_cell_for_each_part(release):
    assert release().exit_code == 0
    notebook = nbformat.read(release.handout, 4)
    nbformat.validate(notebook)
    assert sum(cell.source.count("sheet.check(") for cell in notebook.cells) == 8
    assert sum("**Your answer**" in cell.source for cell in notebook.cells) == 1


def test_a_graded_handout_holds_no_answers(release):
    """It is the same file, byte for byte, whatever the solutions are: so it cannot encode them."""
    release()
    original = release.handout.read_bytes()
    other = SOURCE
    for old, new in [
        ("32 * mu", "57 * mu"),
        ("(4 * L)", "(3 * L)"),
        ("R**4 / (8", "R**3 / (5"),
        ("2 * V * (1", "3 * V * (2"),
        ('["a", "c"]', '["b"]'),
        ('"a" if Re < 2300 else "b"', '"b"'),
        ("Nothing accelerates.", "No."),
        ("The oil thickens.", "It freezes."),
        ("{Q} gives {speed}.", "{speed}"),
    ]:
        assert old in other
        other = other.replace(old, new)
    assert release(other).exit_code == 0
    assert release.handout.read_bytes() == original
    unpacked = json.dumps(decode(PACKED.search(original.decode())[0]))
    assert not any(text in unpacked for text in ("return", "slow", "1.782", "684.", "rho *"))


def test_a_practice_handout_holds_the_solutions(release):
    assert "practice only" in release(SOURCE, "--practice").output
    assert decode(PACKED.search(release.handout.read_text("utf-8"))[0])["source"] == SOURCE


def test_a_broken_sheet_is_not_released(release):
    result = release(SOURCE.replace("def drop(mu,", "def drop(visc,"))
    assert result.exit_code == 1
    assert "line.drop: unknown argument 'visc'" in result.output
    assert not release.handout.exists()


def test_an_edited_notebook_is_not_overwritten(release):
    release()
    answered = release.handout.read_text("utf-8").replace(", ...)", ", 1.78)", 1)
    release.handout.write_text(answered, "utf-8")
    assert "has been edited" in release().output
    assert release.handout.read_text("utf-8") == answered


def test_a_sheet_may_have_a_bom_but_must_be_utf8(release):
    assert release(encoding="utf-8-sig").exit_code == 0
    assert "Save it again as UTF-8" in release(encoding="utf-16").output
    assert "Save it again as UTF-8" in release(SOURCE + "# 40 °C", encoding="cp1252").output


def test_numbers_too_rare_for_verify_to_meet_still_stop_the_release(release):
    rare = IMPORTS + (
        'p = Problem("{x}", x=Given(1, low=1, high=600, step=1))\n'
        '@p.number()\ndef y(x):\n    "?"\n    return 1 / (x - 303)\n'
    )
    assert verify(run_source("hw", rare)) == []
    result = release(rare)
    assert "p.y: raises ZeroDivisionError" in result.output
    assert not release.handout.exists()


@pytest.mark.parametrize("flags", [(), ("--practice",)])
def test_an_unrun_handout_reads_as_a_sheet_with_nobodys_numbers(release, flags):
    release(SOURCE + TANK, *flags)
    cells = nbformat.read(release.handout, 4).cells
    text = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    assert "flows at `[Q]` L/s through 300 m" in text
    assert "3.5" not in text
    assert ("hand in" in text) == (not flags)
    assert cells[1].source.startswith('student=""')
    assert [cell.source for cell in cells if cell.source.startswith("given")] == [
        'given1 = sheet.given("line")',
        'given2 = sheet.given("tank")',
    ]
