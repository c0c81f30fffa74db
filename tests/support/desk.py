"""A small synthetic class for the marking desk, and a marker who works at it without a browser."""

import base64
import io
import json
import re
import signal
import subprocess
import sys
from contextlib import contextmanager

from PIL import Image
from support import grading, lms

from pipelab.grading.desk.desk import Desk
from pipelab.grading.desk.old_folder import open_book
from pipelab.grading.desk.replies import reply

PEOPLE = lms.synthetic_class(9)  # the last hands nothing in
KEYS = {person.login: f"{person.last}student_{person.lms_id}" for person in PEOPLE}
WHY = grading.text_answer("Only the depth matters, as $p = \\rho g h$.")

# Each of these would set `window.ran`, or fetch from the desk itself, if it were not inert.
_SCRIPT = "<script>window.ran = 1</script><img src=/fetched onerror='window.ran = 1'>"
_SVG = (
    "<svg xmlns='http://www.w3.org/2000/svg' width='40' height='40' onload='top.ran = 1'>"
    "<script>top.ran = 1</script><image href='/fetched'/><circle r='20' cx='20' cy='20'/></svg>"
)
_HTML = (
    f"<table><tr><th>h</th></tr><tr><td onclick='window.ran = 1'>kept</td></tr></table>{_SCRIPT}"
    "<style>body { display: none }</style><iframe src=/fetched></iframe>"
    """<button id="onward" data-key="j" data-send='{"do": "undo"}'>press</button>"""
    "<a href='javascript:window.ran = 1'>link</a><p style='position: fixed; inset: 0'>cover</p>"
)


def picture():
    out = io.BytesIO()
    Image.new("RGB", (60, 40), "teal").save(out, "PNG")
    return base64.b64encode(out.getvalue()).decode()


def _with_active_content(student):
    document = grading.document(grading.cells(student, why=grading.text_answer(_SCRIPT)))
    outputs = [{"text/html": _HTML}, {"image/svg+xml": _SVG}, {"image/png": picture()}]
    outputs += [{"text/latex": f"$\\text{{{_SCRIPT}}}$"}, {"application/javascript": "ran = 1"}]
    document["cells"][-1]["outputs"] = [{"output_type": "display_data", "data": o} for o in outputs]
    prose = (
        f"By Student 005. {_SCRIPT} [link](javascript:ran=1) ![](/fetched) ![](attachment:a.png)"
    )
    cell = {"cell_type": "markdown", "source": prose}
    document["cells"].insert(1, cell | {"attachments": {"a.png": {"image/png": picture()}}})
    return json.dumps(document).encode()


def _with_saved_answer(student):
    pressure = 9810 * grading.sheet().problems["tank"].givens(student)["h"]
    answer = {"echo": "the saved one", "value": pressure}
    answer["dimension"] = {"length": -1, "mass": 1, "time": -2}
    saved = grading.saved_answer(student, "tank.pressure", **answer)
    broken = 'sheet.check("tank.pressure", deleted_long_ago)'
    return grading.notebook(grading.cells(student, pressure=broken, why=WHY), [saved])


def graded_class(folder):
    """Three students use the radius for the diameter, with three different sets of numbers."""
    notebooks = [
        *(grading.work(f"s00{n}", speed=grading.RADIUS, why=WHY) for n in (1, 2, 3)),
        grading.work("s004", why=WHY),
        _with_active_content("s005"),
        _with_saved_answer("s006"),
        grading.work("s004", why=WHY),  # with a classmate's id
        b"%PDF-1.4",
    ]
    attempts = [lms.Attempt(p, {"hw3.ipynb": n}) for p, n in zip(PEOPLE, notebooks, strict=False)]
    lms.write_zip(folder / "download.zip", lms.download_files("Canvas", attempts))
    (folder / "gradebook.csv").write_bytes(lms.gradebook_bytes("Canvas", PEOPLE, maximum=8))
    grading.write_sheet(folder)
    return grade(folder, folder / "download.zip")


def grade(folder, download):
    options = ("--gradebook", folder / "gradebook.csv", "--column", "HW 3")
    return grading.grade(folder / "hw3.py", download, folder / "marks", *options)


def uploaded(marks):
    rows = grading.read_csv(marks / "upload" / "gradebook.csv")
    return {row["SIS Login ID"]: row["HW 3 (4711)"] for row in rows if row["SIS Login ID"] in KEYS}


def published(marks):
    """What another command makes of the folder as it now is on the disk."""
    summary = open_book(marks).publish()
    return grading.Graded(marks, "\n".join(summary.notes))


class Tab:
    """Sends what the page would send, and keeps what it would show."""

    def __init__(self, desk):
        self.desk = desk if isinstance(desk, Desk) else Desk(desk)
        self.place = {}
        self.send()

    def send(self, **request):
        self.reply = reply(self.desk, {"place": self.place, **request})
        self.place = self.reply["place"]
        return self

    def do(self, action, **fields):
        assert "error" not in self.send(do=action, **fields).reply, self.reply["error"]
        return self

    def visit(self, student, part=""):
        self.send(go={"page": "part", "part": part} if part else {"page": "summary"})
        return self.send(move="find", text=student)

    @property
    def score(self):
        return re.search(r'id="score">([^<]*)', self.reply["regions"]["panel"])[1]

    def text(self, *regions):
        html = " ".join(self.reply["regions"][name] for name in regions or self.reply["regions"])
        return grading.words(f"<body>{html}")


@contextmanager
def running_desk(marks):
    """`pipelab mark` as a user starts it. Yields the process and the address that it prints."""
    command = [sys.executable, "-m", "pipelab", "mark", str(marks), "--no-launch"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            addresses = (re.search(r"http://\S+", line) for line in process.stdout)
            yield process, next(filter(None, addresses))[0]
        finally:
            process.send_signal(signal.SIGTERM)
            process.communicate()
