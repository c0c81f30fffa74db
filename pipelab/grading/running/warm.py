"""Do once, before forking, the slow work that every notebook would otherwise repeat."""

import contextlib
import functools
import gc
import re
import sys
from collections.abc import Iterable
from pathlib import Path

# Each of these slows every later fork, so it is loaded only once some notebook mentions it.
_ON_DEMAND = {
    "sympy": "import sympy; x = sympy.Symbol('x'); sympy.lambdify(x, sympy.simplify(x * (x + 1)))",
    "scipy": "import scipy.constants, scipy.integrate, scipy.interpolate, scipy.optimize",
    "stats": "import scipy.stats",
    "pandas": "import pandas",
    "fluids": "import fluids",
    "chemicals": "import chemicals",
    "ipywidgets": "import ipywidgets",
}
_MENTION = re.compile(rf"\b(?:{'|'.join(_ON_DEMAND)})\b")

_SHEET = """\
"A rehearsal"
from pipelab import Given, Problem

pipe = Problem(
    "{Q} {D} {L} {mu} {rho} {p}",
    Q=Given("3 L/s", low=2, high=4, step=1),
    D=Given("50 mm"),
    L=Given("9 m"),
    mu=Given("0.1 Pa*s"),
    rho=Given("900 kg/m^3"),
    p=Given("5 kPa"),
)

@pipe.number("m/s")
def speed(Q, D):
    "Find the speed."
    return Q / D**2

@pipe.number("kPa")
def drop(p):
    "Find the drop."
    return p
"""
_REHEARSAL = """\
%matplotlib inline
import matplotlib.pyplot as plt, numpy as np, numpy.random, pipelab.answering, pipelab.flow
from math import pi, sqrt
given = sheet.given("pipe")

speed = given.Q / (np.pi * given.D**2 / 4)
print(f"{speed.to('m/s'):.3g~P}", speed.to_base_units())
sheet.check("pipe.speed", speed)

sheet.check("pipe.speed", "1.5 m/s")

L, mu, rho = given.L.m_as("m"), given.mu.to("Pa*s").m, given.rho.to_base_units().magnitude
drop = given.p.to_base_units().magnitude - 32 * mu * L * sqrt(rho + 1.5) / pi
sheet.check("pipe.drop", drop)

figure, axes = plt.subplots()
axes.plot(np.linspace(0, 1), np.linspace(1, 2), "o-", label="u")
axes.set(xlabel="r", ylabel="u", title="u")
axes.legend()
plt.grid()
plt.show()
speed
"""
# pint is slow to meet a unit for the first time. These are the commonest in the course.
_UNITS = "% m mm m² m/s m³/s L/s L/min m²/s kg/m³ Pa·s Pa kPa kPa/m W kW N in ft ft/s gpm psi"
_ROUNDS = 9  # Python makes a function faster once it has been called eight times


def mentioned(cells: Iterable[str]) -> set[str]:
    """The names, fit for `libraries`, that some cell mentions."""
    return {name for cell in cells for name in _MENTION.findall(cell)}


def libraries(names: Iterable[str]) -> None:
    for name in names:
        _load(name)


def essentials() -> None:
    """What must be loaded before the sandbox closes, since it reads or writes its own settings."""
    from pipelab.grading.running import cells, surroundings  # noqa: F401
    from pipelab.grading.running.shell import Shell
    from pipelab.units import registry

    Shell.instance()
    registry()
    gc.set_threshold(20_000)  # a notebook is short, and one figure makes thousands of objects


def rehearse() -> None:
    """Run a small notebook, to fill the libraries' caches and trigger their late imports."""
    from pipelab import units
    from pipelab.grading.running.cells import Session
    from pipelab.grading.running.figures import ignore
    from pipelab.grading.running.jobs import Limits
    from pipelab.grading.running.launch import encode
    from pipelab.grading.running.shell import Shell
    from pipelab.problems import load_sheet
    from pipelab.problems.given import as_quantity, dimension_of
    from pipelab.problems.handout import pack_graded

    def send(kind: str, value: object) -> None:
        encode(value)
        if kind in ("trouble", "full"):
            raise RuntimeError(f"The rehearsal failed: {value}")

    for unit in ("", *_UNITS.split()):
        stated = as_quantity(1.0, unit)
        for each in (stated, stated.to_base_units()):
            units.format_quantity(units.read(each).quantity)
        dimension_of(unit)
    path = Path("rehearsal.py")
    path.write_text(_SHEET, "utf-8")
    packed = pack_graded(load_sheet(path))
    setup = f"import pipelab\nsheet = pipelab.open_sheet({packed!r}, student='s1')"
    for _ in range(_ROUNDS):
        Session([setup, *_REHEARSAL.split("\n\n")], Limits(), send, ignore).run(None, {})
    Shell.instance().reset()


@functools.cache  # which keeps the plugs alive
def plug_holes() -> list[bytes]:
    """Fill the free places among this process's small objects, which are commoner the smaller.

    A child's new objects would go there first, and every page that it writes to has to be copied.
    """
    sizes = range(48, 513, 16)
    return [bytes(size - sys.getsizeof(b"")) for size in sizes for _ in range(2 * 10**7 // size**2)]


@functools.cache
def _load(name: str) -> None:
    with contextlib.suppress(Exception):  # if it is not installed, the cell that wants it will say
        exec(_ON_DEMAND[name], {})
