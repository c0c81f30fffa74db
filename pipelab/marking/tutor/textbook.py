"""Quantities that a student may well work out, though the sheet's solution has no need of them."""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf, pi

from pipelab.arithmetic.dimensions import Dimension, frozen

G = 9.81

# Each kind of quantity: its powers of mass, length and time, and the names that students give it.
_KINDS = {
    "area": ((0, 2, 0), "A area"),
    "speed": ((0, 1, -1), "V v U u vel velocity speed umax vmax"),
    "flow": ((0, 3, -1), "Q flow"),
    "density": ((1, -3, 0), "rho density"),
    "viscosity": ((1, -1, -1), "mu"),
    "diffusivity": ((0, 2, -1), "nu"),
    "pressure": ((1, -1, -2), "p dp deltap drop tau stress tw pressure"),
    "radius": ((0, 1, 0), "R r ri ro radius"),
    "diameter": ((0, 1, 0), "D d di do dia diameter"),
    "length": ((0, 1, 0), "L H h hl hf hp head loss length width gap"),
    "gradient": ((1, -2, -2), "G dpdx grad gradient gamma"),
    "power": ((1, 2, -3), "power"),
    "force": ((1, 1, -2), "F force"),
    "reynolds": ((0, 0, 0), "re reynolds"),
    "friction": ((0, 0, 0), "f"),
}
DIMENSION_OF = {
    kind: frozen({"mass": mass, "length": length, "time": time})
    for kind, ((mass, length, time), _) in _KINDS.items()
}
KIND_OF: dict[Dimension, str] = {powers: kind for kind, powers in DIMENSION_OF.items() if powers}
KIND_NAMED = {name: kind for kind, (_, names) in _KINDS.items() for name in names.split()}


@dataclass(frozen=True)
class Relation:
    """`takes` and `gives` are kinds."""

    gives: str
    description: str
    takes: str
    formula: Callable[..., float]


# Each may use the results of those above it.
RELATIONS = [
    Relation("radius", "the radius", "diameter", lambda D: D / 2),
    Relation("diameter", "the diameter", "radius", lambda R: 2 * R),
    Relation("length", "the circumference", "diameter", lambda D: pi * D),
    Relation("area", "the area of the circle", "diameter", lambda D: pi * D**2 / 4),
    Relation(
        "area",
        "the area of the ring",
        "diameter diameter",
        lambda D, d: pi * (D**2 - d**2) / 4 if d < D else inf,
    ),
    Relation("viscosity", "the dynamic viscosity", "diffusivity density", lambda nu, rho: nu * rho),
    Relation(
        "diffusivity", "the kinematic viscosity", "viscosity density", lambda mu, rho: mu / rho
    ),
    Relation("gradient", "the specific weight", "density", lambda rho: rho * G),
    Relation("speed", "a mean velocity", "flow area", lambda Q, A: Q / A),
    Relation("flow", "a flow rate", "speed area", lambda V, A: V * A),
    Relation(
        "reynolds", "a Reynolds number", "speed diameter diffusivity", lambda V, D, nu: V * D / nu
    ),
    Relation(
        "friction",
        "the laminar friction factor",
        "reynolds",
        lambda Re: 64 / Re if Re < 2301 else inf,
    ),
    Relation("length", "the velocity head", "speed", lambda V: V**2 / (2 * G)),
    Relation("pressure", "the dynamic pressure", "speed density", lambda V, rho: rho * V**2 / 2),
    Relation("length", "a pressure as a head", "pressure density", lambda p, rho: p / (rho * G)),
]
