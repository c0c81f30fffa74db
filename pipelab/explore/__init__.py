"""Pictures that respond to controls: the course's explorers, and the parts to build your own."""

from pipelab.explore.controls import Choice, Slider
from pipelab.explore.course.annulus import annular_flow
from pipelab.explore.course.backflow import couette_poiseuille
from pipelab.explore.course.couette import couette_flow
from pipelab.explore.course.entrance import developing_profile
from pipelab.explore.course.fittings import rectangular_duct, widening_pipe
from pipelab.explore.course.friction import moody_chart
from pipelab.explore.course.leak import piston_leak
from pipelab.explore.course.meters import flow_meter
from pipelab.explore.course.networks import looped_network, pumps_together
from pipelab.explore.course.pipe import pipe_flow
from pipelab.explore.course.power_law import power_law_flow
from pipelab.explore.course.reynolds import duct_shapes, dye_streak
from pipelab.explore.course.sizing import cost_and_diameter, pump_and_system
from pipelab.explore.course.slope import grade_lines
from pipelab.explore.course.start import thrown_ball
from pipelab.explore.course.turbulent import laminar_and_turbulent
from pipelab.explore.explorer import Explorer
from pipelab.explore.picture import Picture
from pipelab.explore.readout import expect_laminar, reading, warn
from pipelab.explore.style import panels

__all__ = [
    "Choice",
    "Explorer",
    "Picture",
    "Slider",
    "annular_flow",
    "cost_and_diameter",
    "couette_flow",
    "couette_poiseuille",
    "developing_profile",
    "duct_shapes",
    "dye_streak",
    "expect_laminar",
    "flow_meter",
    "grade_lines",
    "laminar_and_turbulent",
    "looped_network",
    "moody_chart",
    "panels",
    "pipe_flow",
    "piston_leak",
    "power_law_flow",
    "pump_and_system",
    "pumps_together",
    "reading",
    "rectangular_duct",
    "thrown_ball",
    "warn",
    "widening_pipe",
]
