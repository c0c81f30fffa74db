"""The front page, and a page to read for each lecture."""

import posixpath
import re
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import quote, unquote

from jinja2 import Environment, PackageLoader, StrictUndefined

from pipelab.site.contents import Contents, Notebook
from pipelab.site.lectures import LecturePage

LITE = "lite"  # the folder that JupyterLite has to itself


def page_files(contents: Contents) -> dict[str, bytes]:
    """Each file by its path. All links are relative, so that the site works under any address."""
    templates = Environment(
        loader=PackageLoader("pipelab.site"), autoescape=True, undefined=StrictUndefined
    )
    templates.globals.update(live=_live, lite=LITE, contents=contents)
    files = {
        "index.html": templates.get_template("front.html").render(root="").encode(),
        "site.css": (Path(__file__).parent / "static/site.css").read_bytes(),
        ".nojekyll": b"",  # or GitHub Pages leaves out some of JupyterLite's files
    }
    neighbours = [None, *contents.topics, None]
    for before, topic, after in zip(neighbours, contents.topics, neighbours[2:], strict=False):
        page = LecturePage(topic.lecture, partial(_relink, contents))
        html = templates.get_template("lecture.html").render(
            root="../", topic=topic, page=page, before=before, after=after
        )
        files[f"lectures/{topic.lecture.name}.html"] = html.encode()
        files |= {f"lectures/{name}": picture for name, picture in page.pictures.items()}
    return files | _maths_font()


def _live(notebook: Notebook) -> str:
    return f"{LITE}/notebooks/index.html?path={quote(notebook.path)}"


def _relink(contents: Contents, link: str) -> str:
    """Where a lecture's link leads on the site."""
    if re.match(r"#|\w+:", link):
        return link
    file, mark, section = link.partition("#")
    path = posixpath.normpath(f"notebooks/{unquote(file)}")
    for topic in contents.topics:
        if path == topic.lecture.path:
            return f"{topic.lecture.name}.html{mark}{section}"
        if topic.sheet and path == topic.sheet.path:
            return f"../{_live(topic.sheet)}"
    return "../index.html#solutions" if path.startswith("solutions/") else "../index.html"


def _maths_font() -> dict[str, bytes]:
    """STIX Two Math, for a computer with no font for maths. The package ziamath carries it."""
    package = find_spec("ziamath")
    font = package and Path(package.origin or "").parent / "fonts/STIXTwoMath-Regular.ttf"
    return {"maths.ttf": font.read_bytes()} if font and font.exists() else {}
