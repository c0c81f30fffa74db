"""Friction in ducts that are not round (lecture 13). Re is on the hydraulic diameter."""

from math import pi
from types import MappingProxyType

import numpy as np

from pipelab.flow._inputs import Values, checked
from pipelab.flow._line import Line
from pipelab.flow.annulus import Annulus
from pipelab.flow.regimes import LAMINAR_BELOW, hydraulic_diameter

# C = f Re in fully developed laminar flow. The square's is the sum of the series below.
FRICTION_CONSTANTS = MappingProxyType(
    {"circle": 64.0, "plates": 96.0, "square": 56.9083075, "equilateral triangle": 160 / 3}
)


@checked
def rectangle_friction_constant(*, width: Values, depth: Values) -> Values:
    """C = f Re for laminar flow that fills a rectangular duct, from the exact series.

    >>> round(rectangle_friction_constant(width=0.2, depth=0.1), 2)
    62.19
    """
    ratio = np.minimum(width, depth) / np.maximum(width, depth)
    series = sum(np.tanh(n * pi / (2 * ratio)) / n**5 for n in range(1, 200, 2))
    return 96 / ((1 + ratio) ** 2 * (1 - 192 * ratio / pi**5 * series))


@checked
def annulus_friction_constant(*, inner_diameter: Values, outer_diameter: Values) -> Values:
    """C = f Re = 2GD_h²/(μV) for laminar flow along an annulus, where D_h = D_outer − D_inner.

    >>> round(annulus_friction_constant(inner_diameter=0.05, outer_diameter=0.1), 2)
    95.25
    """
    ring = Annulus(
        inner_diameter=inner_diameter,
        outer_diameter=outer_diameter,
        viscosity=1,
        pressure_gradient=-1,
    )
    return 2 * (outer_diameter - inner_diameter) ** 2 / ring.mean_velocity


@checked
def duct_head_loss(
    *,
    flow_rate: Values,
    area: Values,
    wetted_perimeter: Values,
    friction_constant: Values,
    length: Values,
    density: Values,
    viscosity: Values,
    roughness: Values = 0.0,
    laminar_below: Values = LAMINAR_BELOW,
) -> Values:
    """h_L = f(L/D_h)V|V|/(2g), in m, with V = Q/A. It has the sign of the flow.

    In laminar flow f = C/Re, which is exact. In turbulent flow f is Colebrook's for a round pipe
    of diameter D_h, which is usually within 15%.

    >>> square = dict(area=1e-4, wetted_perimeter=0.04, friction_constant=56.91)
    >>> round(duct_head_loss(flow_rate=1e-4, length=2, density=900, viscosity=0.1, **square), 2)
    6.45
    """
    diameter = hydraulic_diameter(area=area, wetted_perimeter=wetted_perimeter)
    line = Line(length, roughness, viscosity / density, 0.0, laminar_below)
    reynolds = abs(flow_rate) / area * diameter / line.kinematic_viscosity
    line.check(reynolds, diameter)
    shape_factor = np.where(reynolds < laminar_below, friction_constant / 64, 1)
    return np.sign(flow_rate) * shape_factor * line.loss(reynolds, diameter)
