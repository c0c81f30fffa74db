"""Sample homework: a viscometer rig

Take a pipe flow to be laminar below Re = 2300. The readings are made up for this exercise.
"""

# A sheet with a figure, a data file, a drawn fluid, lists, plots and a written answer. This file
# is public, so change it before the marks count. docs/authoring.md explains each piece.
#
#     pipelab verify homework.py
#     pipelab release homework.py --out handout

import csv
from math import pi

from pipelab import DataFile, Given, OneOf, Problem

rig = Problem(
    """
    {oil}, with a density of {rho} and a viscosity of {mu}, flows through a level tube with a
    diameter of {D}. The two pressure gauges are {L} apart.

    ![A pressurised tank feeds a tube with two gauges, which empties into a bucket.](rig.svg)

    In each of five runs, a volume was caught in the bucket and timed. These are in {readings}.
    """,
    title="The rig",
    oil=OneOf(
        {
            "Castor oil": {"rho": "961 kg/m^3", "mu": "0.99 Pa*s"},
            "Glycerine": {"rho": "1260 kg/m^3", "mu": "1.41 Pa*s"},
            "Olive oil": {"rho": "911 kg/m^3", "mu": "0.084 Pa*s"},
        }
    ),
    D=Given("12 mm", low=10, high=16, step=1),
    L=Given("1.5 m", low=1, high=2, step=0.1),
    readings=DataFile("readings.csv"),
)


@rig.numbers("g/s", points=2.5, hints="Mass is density times volume.")
def mass_flow(readings, rho):
    """What is the mass flow rate in each run?"""
    with open(readings, encoding="utf-8-sig", newline="") as file:
        runs = list(csv.DictReader(file))
    return [rho * float(run["volume_mL"]) * 1e-6 / float(run["time_s"]) for run in runs]


@rig.number("m/s", expect="0.2000 m/s")
def speed(mass_flow, rho, D):
    """What is the mean velocity in the fastest run?"""
    return max(mass_flow) / (rho * pi * D**2 / 4)


@rig.number(
    "kPa",
    points=2,
    expect="66.0 kPa",
    steps=r"$\Delta p = 32\mu L V/D^2$ = 32 × {mu} × {L} × {speed} / ({D:m})² = {drop}.",
)
def drop(mu, L, speed, D):
    """What is $p_1 - p_2$ in that run?"""
    return 32 * mu * L * speed / D**2


@rig.plot("mm", "m/s", xlabel="radius", ylabel="velocity", points=2)
def profile(speed, D):
    """Plot the velocity in that run, from the axis to the wall."""
    radii = [D / 2 * step / 40 for step in range(41)]
    return radii, [2 * speed * (1 - (2 * r / D) ** 2) for r in radii]


@rig.formula("Pa", units={"dp": "Pa"})
def wall_stress(dp, D, L):
    """Give the wall shear stress in terms of the pressure drop `dp`."""
    return dp * D / (4 * L)


@rig.text(points=2)
def derivation():
    """Derive that formula from a force balance. You may paste a photo of your working."""
    return r"The pressure force $\Delta p\,\pi D^2/4$ balances the friction $\tau_w \pi D L$."


@rig.plot()
def grade_line():
    """Sketch the gauge pressure along the tube, from the tank to the outlet."""
    return "It falls steeply in the entrance region, and then in a straight line to zero."
