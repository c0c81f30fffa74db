"""The standard that every lecture meets. Select one by number: pytest tests/lectures -k 06"""

import re

import nbformat
import pytest

from pipelab.course import course_root

NOTEBOOKS = sorted((course_root() / "notebooks").glob("*.ipynb"))
LECTURES = [path for path in NOTEBOOKS if not path.name.startswith("00")]
SECTIONS = ("Worked example", "Explore", "Common mistakes", "Summary")
MATHS = re.compile(r"\$\$.*?\$\$|\$.*?\$", re.DOTALL)

every_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
every_lecture = pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)


def cells(path, kind):
    return [cell for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == kind]


def prose(path):
    return "\n\n".join(cell.source for cell in cells(path, "markdown"))


def outputs(path):
    return [output for cell in cells(path, "code") for output in cell.outputs]


def figures(path):
    return [output for output in outputs(path) if "image/png" in output.get("data", {})]


def links(path):
    return re.findall(r"\]\(([^)#]+)[^)]*\)", MATHS.sub("", prose(path)))


@every_lecture
def test_is_a_full_lecture_but_not_a_chapter(path):
    words = re.findall(
        r"[^\W\d_][\w'’-]*", re.sub(r"<.*?>|\]\(.*?\)", " ", MATHS.sub("x", prose(path)))
    )
    assert 1200 <= len(words) <= 2800
    assert len(figures(path)) >= 3


@every_lecture
def test_has_every_part(path):
    text = prose(path)
    opening = text.partition("\n## ")[0]
    assert opening.startswith(f"# {path.name[:2]} · ")
    assert "?" in opening
    assert "able to" in opening
    for section in SECTIONS:
        assert f"\n## {section}" in text
    for step in ("**Predict", "**try", "**Explain"):
        assert step.lower() in text.lower()
    assert text.count("<details>") == text.count("</details>")
    code = "\n".join(cell.source for cell in cells(path, "code"))
    assert "schematics" in code
    assert any("run this cell" in output.data["text/plain"] for output in figures(path))


@every_lecture
def test_points_to_its_sheet_and_the_next_lecture(path):
    assert f"../exercises/{path.name}" in links(path)
    following = NOTEBOOKS[NOTEBOOKS.index(path) + 1 :]
    assert not following or following[0].name in links(path)


@every_notebook
def test_links_resolve(path):
    local = [link for link in links(path) if "://" not in link]
    assert [link for link in local if not (path.parent / link).exists()] == []


@every_notebook
def test_sections_start_their_cells_so_that_they_can_be_presented(path):
    for cell in cells(path, "markdown"):
        assert "\n## " not in cell.source


@every_notebook
def test_every_figure_has_alt_text(path):
    for figure in figures(path):
        assert len(figure.metadata.get("image/png", {}).get("alt", "").split()) >= 8
    assert "![](" not in prose(path)


@every_notebook
def test_is_stored_freshly_run_and_clean(path):
    counts = [cell.execution_count for cell in cells(path, "code")]
    assert counts == list(range(1, len(counts) + 1))
    for output in outputs(path):
        assert output.output_type != "error"
        assert output.get("name") != "stderr"
        assert "application/vnd.jupyter.widget-view+json" not in output.get("data", {})
    assert nbformat.read(path, as_version=4).metadata.kernelspec.name == "python3"
    assert path.stat().st_size < 600_000
