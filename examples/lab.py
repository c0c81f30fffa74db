"""Lab 1: the viscosity of an oil

Oil drains from a tank through a level glass tube. You will time the flow at several heads, and
find the viscosity from your own readings.
"""

from math import pi

from pipelab import Given, Measured, Problem

G = 9.81

tube = Problem(
    "The tube is {L} long, and the density of the oil is {rho}.",
    title="Draining through a tube",
    L=Given("600 mm"),
    rho=Given("870 kg/m^3"),
)


@tube.readings(
    {
        "D": Measured("mm", "inside diameter", low=1, high=10, once=True),
        "head": Measured("mm", "height of the surface above the tube", low=10, high=1000),
        "volume": Measured("mL", "volume collected", low=1, high=500),
        "time": Measured("s", "time taken", low=5, high=1000),
    }
)
def runs(L, rho, random):
    """Measure the tube. Then collect some oil at each of three or more heads."""
    D, mu = random.randint(35, 50) / 10_000, random.uniform(0.04, 0.09)
    heads = [random.randint(low, low + 100) / 1000 for low in (200, 350, 500, 650)]
    flows = [pi * rho * G * head * D**4 / (128 * mu * L) for head in heads]
    times = [round(50e-6 / flow + random.gauss(0, 0.3), 1) for flow in flows]
    return {"D": D, "head": heads, "volume": [50e-6] * 4, "time": times}


@tube.number("mL/s")
def Q(volume, time):
    """What is the flow rate in your first row?"""
    return volume[0] / time[0]


@tube.number("mPa*s", points=2)
def mu(rho, head, D, Q, L):
    """What viscosity does that row give?"""
    return pi * rho * G * head[0] * D**4 / (128 * Q * L)


@tube.numbers("mL/s")
def flows(volume, time):
    """List the flow rate of every row."""
    return [v / t for v, t in zip(volume, time, strict=True)]


@tube.numbers("mPa*s", points=2)
def viscosities(rho, head, D, flows, L):
    """List the viscosity that each row gives."""
    return [pi * rho * G * h * D**4 / (128 * q * L) for h, q in zip(head, flows, strict=True)]


@tube.require
def stays_laminar(rho, flows, D, viscosities):
    """The Reynolds number is above 2300, which this rig cannot reach. Was a unit mistaken?"""
    return [4 * rho * q / (pi * D * mu) < 2300 for q, mu in zip(flows, viscosities, strict=True)]
