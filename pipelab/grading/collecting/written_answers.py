"""Make answers of what a student wrote in Markdown cells, with the photos pasted into them."""

import base64
import io
import re
import warnings
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePosixPath
from urllib.parse import unquote

from pipelab.answering.reading import read_answer
from pipelab.errors import InputError
from pipelab.grading.running import Attachment, Notebook
from pipelab.marking import Answer
from pipelab.marking.answer import LONGEST_PICTURE, MOST_PICTURES
from pipelab.problems.attached import data_link
from pipelab.problems.outline import Outline
from pipelab.publishing.written import TypedCell, find_written

# Students write <img> to make a photo smaller.
_PICTURE = re.compile(
    r"""!\[[^\]]{0,300}\]\(\s*<?([^()<>"\n]+(?:\([^()\n]*\)[^()<>"\n]*)?)>?(?:"[^"\n]*")?\s*\)"""
    r"""|<img\b[^<>]{0,300}?\bsrc=["']([^"'<>]+)["'][^<>]{0,300}>"""
)
_MOST_PIXELS = 30_000_000  # once a JPEG has been scaled down as it is decoded
_SIDES = (1400, 1100, 850, 600)  # in pixels: the first that gives a small enough file is used

Beside = Callable[[], Iterable[Attachment]]


def written_answers(outline: Outline, notebook: Notebook, beside: Beside) -> dict[str, Answer]:
    """The answer to each part that has one in Markdown. `beside` lists the files handed in."""
    cells = [
        TypedCell(kind, source, notebook.answer_to.get(place, ""))
        for place, (kind, source) in enumerate(notebook.every_cell)
    ]
    # Splitting a cell may leave a photo with the other half, so every cell's are searched.
    pasted = {name: photo for held in notebook.pasted.values() for name, photo in held.items()}
    answers = {}
    for key, pieces in find_written(outline, cells).items():
        photos = _Photos(beside)
        texts = [photos.take(text, pasted | notebook.pasted.get(at, {})) for at, text in pieces]
        if answer := read_answer(outline.questions[key], "\n\n".join(texts)):
            answers[key] = replace(answer, pictures=photos.links)
    return answers


def with_quoted(
    outline: Outline, written: Mapping[str, Answer], checked: Mapping[str, Answer]
) -> dict[str, Answer]:
    """All the answers. If a part is answered in quotes and in Markdown, the marker sees both."""
    answers = {**checked, **written}
    for key in written.keys() & checked.keys():
        if not checked[key].fault and checked[key].echo not in written[key].echo:
            text = f"{checked[key].echo}\n\n{written[key].echo}"
            both = read_answer(outline.questions[key], text) or written[key]
            answers[key] = replace(both, pictures=written[key].pictures)
    return answers


class _Photos:
    """The pictures of one answer, each under a short name of its own."""

    def __init__(self, beside: Beside) -> None:
        self._beside = beside
        self._tried = 0
        self.links: dict[str, str] = {}

    def take(self, text: str, pasted: Mapping[str, str]) -> str:
        """Keep the pictures that the text shows, and return it with their new names."""

        def rename(found: re.Match[str]) -> str:
            self._tried += 1
            name, has_room = f"photo-{self._tried}", self._tried <= MOST_PICTURES
            if has_room and (link := _shrunk(self._content(found[1] or found[2], pasted))):
                self.links[name] = link
            return f"![photo]({name})"

        return _PICTURE.sub(rename, text)

    def _content(self, link: str, pasted: Mapping[str, str]) -> bytes:
        link = link.strip()
        with suppress(ValueError, InputError):
            if link.startswith("data:"):
                return base64.b64decode(link.partition(",")[2])
            if (name := link.removeprefix("attachment:")) != link:
                return base64.b64decode(pasted.get(name) or pasted.get(unquote(name), ""))
            name = PurePosixPath(unquote(link).replace("\\", "/")).name
            return next((f.read() for p, f in self._beside() if PurePosixPath(p).name == name), b"")
        return b""


def _shrunk(content: bytes) -> str:
    """A photo drawn afresh as a small JPEG, so that nothing else in its file reaches a page."""
    from PIL import Image, ImageOps

    # A damaged file may fail in any way, and then the marker is told that a picture is missing.
    with suppress(Exception), warnings.catch_warnings(action="ignore"):
        opened = Image.open(io.BytesIO(content), formats=("PNG", "JPEG", "GIF", "WEBP"))
        opened.draft("RGB", (_SIDES[0], _SIDES[0]))
        if opened.width * opened.height > _MOST_PIXELS:
            return ""
        upright = ImageOps.exif_transpose(opened).convert("RGBA")
        upright.thumbnail((_SIDES[0], _SIDES[0]))
        photo = Image.new("RGB", upright.size, "white")
        photo.paste(upright, mask=upright)
        for side in _SIDES:
            file = io.BytesIO()
            photo.thumbnail((side, side))
            photo.save(file, "jpeg", quality=70)
            if len(link := data_link(file.getvalue())) <= LONGEST_PICTURE:
                return link
    return ""
