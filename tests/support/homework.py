"""The example homework, and short ways to release sheets that have files beside them."""

import base64
import io
from functools import cache
from pathlib import Path

import nbformat
from click.testing import CliRunner
from PIL import Image

from pipelab.cli import main
from pipelab.problems import load_sheet
from pipelab.problems.handout import PACKED

HOMEWORK = Path(__file__).parents[2] / "examples/homework/homework.py"
# Castor oil, from readings.csv by calculator: 961 kg/m³ × volume / time, in g/s.
MASS_FLOWS = [3.888, 7.615, 11.81, 16.32, 21.74]


@cache
def homework():
    return load_sheet(HOMEWORK)


def command(*words):
    return CliRunner().invoke(main, list(map(str, words)))


def packed_in(handout):
    return PACKED.search(handout.read_text("utf-8"))[0]


def picture(form="png", colour="red", size=(40, 30)):
    file = io.BytesIO()
    Image.new("RGB", size, colour).save(file, form)
    return file.getvalue()


_CODE = {
    "mass_flow": """\
import numpy as np
volume, time = np.loadtxt(given1.readings, delimiter=",", skiprows=1, unpack=True)
flows = given1.rho * volume / time * pipelab.quantity("1 mL/s")
flows[-1] *= {error}
sheet.check("rig.mass_flow", flows)""",
    "speed": 'V = flows[-1] / (given1.rho * np.pi * given1.D**2 / 4)\nsheet.check("rig.speed", V)',
    "drop": 'sheet.check("rig.drop", 32 * given1.mu * given1.L * V / given1.D**2)',
    "profile": """\
import matplotlib.pyplot as plt
r = np.linspace(0, 0.5) * given1.D.m_as("mm")
fig, ax = plt.subplots(figsize=(5, 3))
ax.plot(r, 2 * V.m_as("m/s") * (1 - (r / r[-1]) ** 2))
ax.set(xlabel="$r$ (mm)", ylabel="{ylabel}")
sheet.check("rig.profile", fig)""",
    "wall_stress": 'sheet.check("rig.wall_stress", "dp*D/(4*L)")',
    "grade_line": """\
plt.plot([0, 0.2, 2], [100, 85, 0])
sheet.check("rig.grade_line", plt.gca())""",
}
_DERIVATION = r"""The forces on the plug balance, so
$$\tau_w = \frac{\Delta p\,D}{4L}.$$
![image.png](attachment:image.png)"""


def answered(handout, student, *, is_hasty=False):
    """The example's hand-out as a synthetic student fills it in."""
    notebook = nbformat.read(handout, 4)
    habits = {"error": 1.2, "ylabel": ""} if is_hasty else {"error": 1, "ylabel": "$u$ (m/s)"}
    for cell in notebook.cells:
        cell.source = cell.source.replace('student=""', f'student="{student}"')
        if "(`rig.derivation`)" in cell.source:
            photo = base64.b64encode(picture(colour="ivory", size=(300, 120))).decode()
            cell.update(source=_DERIVATION, attachments={"image.png": {"image/png": photo}})
        for part, code in _CODE.items():
            if f'check("rig.{part}"' in cell.source:
                cell.source = code.format(**habits)
    return notebook
