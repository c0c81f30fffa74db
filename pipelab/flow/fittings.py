"""Loss coefficients K, for which a fitting loses h_L = KV²/(2g) (lecture 13).

Where the section changes, V is the speed in the narrower pipe, and `area_ratio` is the smaller
area over the larger. The measured coefficients come from `fluids`.
"""

from math import degrees

from pipelab.errors import InputError
from pipelab.flow._arguments import POSITIVE
from pipelab.flow._inputs import Values, checked, read, require
from pipelab.flow._line import for_each

# The names of LOSS_COEFFICIENTS that are in Darby's table, and what `fluids` calls them.
_DARBY_NAMES = {
    "45 degree elbow": "Elbow, 45°, threaded standard, (r/D = 1)",
    "90 degree elbow": "Elbow, 90°, threaded, standard, (r/D = 1)",
    "long-radius 90 degree elbow": "Elbow, 90°, threaded, long radius, (r/D = 1.5)",
    "tee, straight through": "Tee, Run-through, threaded, (r/D = 1)",
    "tee, through branch": "Tee, Through-branch, (as elbow), threaded, (r/D = 1)",
    "open gate valve": "Valve, Gate valve, standard, β = 1",
    "open globe valve": "Valve, Globe valve, standard, β = 1",
    "swing check valve": "Valve, Swing check",
}


@checked
def expansion_loss_coefficient(area_ratio: Values) -> Values:
    """K = (1 − A₁/A₂)² for a sudden expansion, from momentum. A ratio of 0 is an exit to a tank.

    >>> expansion_loss_coefficient(0.25)
    0.5625
    """
    return (1 - area_ratio) ** 2


@checked
def contraction_loss_coefficient(area_ratio: Values) -> Values:
    """K = 0.5(1 − A₂/A₁) for a sudden contraction (Crane). A ratio of 0 is a sharp entrance.

    >>> contraction_loss_coefficient(0.25)
    0.375
    """
    return 0.5 * (1 - area_ratio)


@checked
def entrance_loss_coefficient(rounding_ratio: Values) -> Values:
    """K for an entrance whose edge is rounded to a radius of `rounding_ratio` × D (Crane).

    >>> entrance_loss_coefficient(0), entrance_loss_coefficient(0.2)
    (0.5, 0.04)
    """
    from fluids.fittings import entrance_rounded

    return for_each(lambda ratio: entrance_rounded(1, ratio, method="Crane"), rounding_ratio)


@checked
def diffuser_loss_coefficient(
    area_ratio: Values, *, cone_angle: Values, friction_factor: Values = 0.02
) -> Values:
    """K for a conical diffuser, with its wall friction (Rennels). The angle is from wall to wall.

    >>> round(diffuser_loss_coefficient(0.25, cone_angle=0.1), 2)
    0.07
    """
    from fluids.fittings import diffuser_conical

    def coefficient(ratio: float, angle: float, darcy: float) -> float:
        return diffuser_conical(ratio**0.5, 1, angle=degrees(angle), fd=darcy, method="Rennels")

    return for_each(coefficient, area_ratio, cone_angle, friction_factor)


@checked
def bend_loss_coefficient(bend_ratio: Values, *, friction_factor: Values = 0.02) -> Values:
    """K for a smooth 90° bend of radius `bend_ratio` × D, with its wall friction (Rennels).

    >>> round(bend_loss_coefficient(2), 2)
    0.22
    """
    from fluids.fittings import bend_rounded

    def coefficient(ratio: float, darcy: float) -> float:
        return bend_rounded(1, 90, fd=darcy, rc=ratio, method="Rennels")

    require(
        bend_ratio >= 0.5,
        "bend_ratio is {}, but the radius of a bend's centre line is at least half a diameter.",
        bend_ratio,
    )
    return for_each(coefficient, bend_ratio, friction_factor)


@checked
def fitting_loss_coefficient(fitting: str, *, diameter: Values, reynolds: Values) -> Values:
    """K for an elbow, tee or valve of this size, laminar or turbulent (Darby's 3-K method).

    >>> fitting_loss_coefficient("open globe valve", diameter=0.05, reynolds=[100, 1e5]).round(1)
    array([21.7,  6.7])
    """
    from fluids.fittings import Darby3K

    def coefficient(size: float, number: float) -> float:
        return Darby3K(NPS=size / 0.0254, Re=number, name=_DARBY_NAMES[fitting])

    if not isinstance(fitting, str) or fitting not in _DARBY_NAMES:
        raise InputError(f"fitting must be one of {list(_DARBY_NAMES)}, but got {fitting!r}.")
    return for_each(coefficient, diameter, read("reynolds", reynolds, POSITIVE))


@checked
def equivalent_length(
    *, loss_coefficient: Values, diameter: Values, friction_factor: Values
) -> Values:
    """L_e = KD/f, in m: the length of straight pipe that loses as much head as the fitting.

    >>> round(equivalent_length(loss_coefficient=6, diameter=0.05, friction_factor=0.02), 1)
    15.0
    """
    return loss_coefficient * diameter / friction_factor
