"""The physics of the course. docs/formulas.md lists every formula.

Arguments are SI floats, arrays or pint quantities. Results are SI floats or arrays.

Signs are the same in every geometry:

- `pressure_gradient` is dp/dx, so a negative one drives the flow along +x.
- `shear_stress(position)` is μ du/dy or μ du/dr. In a pipe flowing forwards it is negative.
- A `wall_shear_stress` or `wall_force` is the fluid's drag on that wall, positive along +x.
- `max_velocity` is the velocity of greatest magnitude, with its sign.
"""

from pipelab.flow._inputs import RangeWarning
from pipelab.flow._line import TransitionGapError
from pipelab.flow.annulus import Annulus
from pipelab.flow.cylinders import ConcentricCylinders
from pipelab.flow.economics import PipeEconomics
from pipelab.flow.energy import (
    GRAVITY,
    friction_temperature_rise,
    modified_pressure,
    modified_pressure_gradient,
    piezometric_head,
    pumping_power,
    total_head,
)
from pipelab.flow.entrance import (
    developing_velocity,
    laminar_entrance_length,
    turbulent_entrance_length,
)
from pipelab.flow.fittings import (
    bend_loss_coefficient,
    contraction_loss_coefficient,
    diffuser_loss_coefficient,
    entrance_loss_coefficient,
    equivalent_length,
    expansion_loss_coefficient,
    fitting_loss_coefficient,
)
from pipelab.flow.friction import (
    colebrook,
    darcy_factor,
    darcy_from_wall_stress,
    fanning_factor,
    oregon_smooth_pipe,
)
from pipelab.flow.friction_laws import (
    REYNOLDS_RANGES,
    blasius_fanning,
    haaland_darcy,
    hermann_fanning,
    lees_fanning,
    nikuradse_fanning,
    prandtl_fanning,
    von_karman_fanning,
)
from pipelab.flow.meters import FlowMeter, pitot_velocity
from pipelab.flow.network import Network, solve_network
from pipelab.flow.pipe import Pipe, capillary_viscosity, wall_shear_stress
from pipelab.flow.plates import Plates, couette_temperature_rise
from pipelab.flow.power_law import (
    PowerLawFit,
    PowerLawPipe,
    apparent_viscosity,
    fit_power_law,
    fit_power_law_to_pipe,
    metzner_reed_reynolds,
    pipe_consistency,
)
from pipelab.flow.properties import Fluid, air, water
from pipelab.flow.pumps import OperatingPoint, operating_point, pump_head
from pipelab.flow.regimes import (
    LAMINAR_BELOW,
    TURBULENT_ABOVE,
    diameter_for_velocity,
    hydraulic_diameter,
    mean_velocity,
    regime,
    reynolds,
    transition_flow_rate,
)
from pipelab.flow.schedules import StandardPipe, next_schedule, standard_pipe, wall_thickness
from pipelab.flow.shapes import (
    FRICTION_CONSTANTS,
    annulus_friction_constant,
    duct_head_loss,
    rectangle_friction_constant,
)
from pipelab.flow.sizing import LOSS_COEFFICIENTS, head_loss, solve_diameter, solve_flow_rate
from pipelab.flow.turbulent import (
    TurbulentProfile,
    friction_velocity,
    law_of_the_wall,
    log_law,
    sublayer_thickness,
    wall_units,
)

__all__ = [
    "FRICTION_CONSTANTS",
    "GRAVITY",
    "LAMINAR_BELOW",
    "LOSS_COEFFICIENTS",
    "REYNOLDS_RANGES",
    "TURBULENT_ABOVE",
    "Annulus",
    "ConcentricCylinders",
    "FlowMeter",
    "Fluid",
    "Network",
    "OperatingPoint",
    "Pipe",
    "PipeEconomics",
    "Plates",
    "PowerLawFit",
    "PowerLawPipe",
    "RangeWarning",
    "StandardPipe",
    "TransitionGapError",
    "TurbulentProfile",
    "air",
    "annulus_friction_constant",
    "apparent_viscosity",
    "bend_loss_coefficient",
    "blasius_fanning",
    "capillary_viscosity",
    "colebrook",
    "contraction_loss_coefficient",
    "couette_temperature_rise",
    "darcy_factor",
    "darcy_from_wall_stress",
    "developing_velocity",
    "diameter_for_velocity",
    "diffuser_loss_coefficient",
    "duct_head_loss",
    "entrance_loss_coefficient",
    "equivalent_length",
    "expansion_loss_coefficient",
    "fanning_factor",
    "fit_power_law",
    "fit_power_law_to_pipe",
    "fitting_loss_coefficient",
    "friction_temperature_rise",
    "friction_velocity",
    "haaland_darcy",
    "head_loss",
    "hermann_fanning",
    "hydraulic_diameter",
    "laminar_entrance_length",
    "law_of_the_wall",
    "lees_fanning",
    "log_law",
    "mean_velocity",
    "metzner_reed_reynolds",
    "modified_pressure",
    "modified_pressure_gradient",
    "next_schedule",
    "nikuradse_fanning",
    "operating_point",
    "oregon_smooth_pipe",
    "piezometric_head",
    "pipe_consistency",
    "pitot_velocity",
    "prandtl_fanning",
    "pump_head",
    "pumping_power",
    "rectangle_friction_constant",
    "regime",
    "reynolds",
    "solve_diameter",
    "solve_flow_rate",
    "solve_network",
    "standard_pipe",
    "sublayer_thickness",
    "total_head",
    "transition_flow_rate",
    "turbulent_entrance_length",
    "von_karman_fanning",
    "wall_shear_stress",
    "wall_thickness",
    "wall_units",
    "water",
]
