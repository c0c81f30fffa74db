"""Newton's method on all the flows and heads of a network at once, on numbers already checked.

This is the gradient method of Todini and Pilati. Each step treats every pipe's loss as linear in
its flow, and solves one sparse system for the heads at which every junction then balances.
"""

from typing import NamedTuple

import numpy as np

from pipelab.errors import InputError
from pipelab.flow._clamond import solve_colebrook
from pipelab.flow._layout import Link
from pipelab.flow.energy import GRAVITY
from pipelab.flow.regimes import LAMINAR_BELOW, TURBULENT_ABOVE, bore_area

# A loss in Q² has no slope at rest, so no slope is taken below this speed, in m/s.
_CREEP = 1e-6


class Losses(NamedTuple):
    """How the head falls along each pipe. It falls more as the flow rises, with no jump."""

    pipes: Link
    kinematic_viscosity: float

    def reynolds(self, flow: np.ndarray) -> np.ndarray:
        diameter = self.pipes.diameter
        return abs(flow) / bore_area(diameter) * diameter / self.kinematic_viscosity

    def _darcy(self, reynolds: np.ndarray) -> np.ndarray:
        """The Moody chart, with a straight line drawn on it across the transition band."""
        laminar = 64 / np.clip(reynolds, 1e-100, LAMINAR_BELOW)
        turbulent = solve_colebrook(
            np.maximum(reynolds, TURBULENT_ABOVE), self.pipes.roughness / self.pipes.diameter
        )
        in_band = np.clip(reynolds, LAMINAR_BELOW, TURBULENT_ABOVE)
        share = np.log(in_band / LAMINAR_BELOW) / np.log(TURBULENT_ABOVE / LAMINAR_BELOW)
        return laminar ** (1 - share) * turbulent**share

    def loss(self, flow: np.ndarray) -> np.ndarray:
        """(fL/D + ΣK)V|V|/(2g), plus the amount by which a pump's head is below its H₀."""
        pipes = self.pipes
        friction = self._darcy(self.reynolds(flow)) * pipes.length / pipes.diameter
        line = (friction + pipes.loss_coefficient) / (2 * GRAVITY * bore_area(pipes.diameter) ** 2)
        return (line + pipes.shutoff_head / pipes.max_flow_rate**2) * flow * abs(flow)

    def slope(self, flow: np.ndarray) -> np.ndarray:
        flow = np.maximum(abs(flow), _CREEP * bore_area(self.pipes.diameter))
        return (self.loss(flow * (1 + 1e-7)) - self.loss(flow)) / (1e-7 * flow)


def balance(
    losses: Losses, is_open: np.ndarray, fixed_head: np.ndarray, demand: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The flow in every pipe and the head at every node. `fixed_head` is NaN at a junction."""
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import spsolve

    pipes, is_junction = losses.pipes, np.isnan(fixed_head)
    start, end, size = pipes.start, pipes.end, len(fixed_head)
    # The matrix has four entries for each pipe, and a 1 on the diagonal for each fixed head.
    rows, columns = np.r_[start, end, start, end], np.r_[start, end, end, start]
    signs = np.repeat([1, 1, -1, -1], len(start)) * is_junction[rows] * is_junction[columns]
    fixed = np.flatnonzero(~is_junction)
    places = np.array([np.r_[rows, fixed], np.r_[columns, fixed]], np.intc)

    def unspent(flow: np.ndarray) -> np.ndarray:
        """The head across each pipe that its flow does not yet lose."""
        across = head[start] - head[end] + pipes.shutoff_head
        return is_open * (across - losses.loss(flow))

    head = np.where(is_junction, np.nanmax(fixed_head), fixed_head)
    flow = is_open * 0.3 * bore_area(pipes.diameter)
    for count in range(200):
        conductance = is_open / losses.slope(flow)
        step = conductance * unspent(flow)
        surplus = np.bincount(end, flow + step, size) - np.bincount(start, flow + step, size)
        entries = np.concatenate([signs * np.tile(conductance, 4), np.ones(len(fixed))])
        rise = spsolve(csc_array((entries, places), (size, size)), is_junction * (surplus - demand))
        head += rise
        step += conductance * (rise[start] - rise[end])
        error = unspent(flow)
        if count > 1 and abs(error).max() <= 1e-12 * max(abs(head).max(), 1e-3):
            return flow + step, head
        # A full step can jump back and forth over a corner of the friction law for ever.
        for _ in range(20 if count else 0):
            if step @ unspent(flow + step) >= -0.5 * (step @ error):
                break
            step /= 2
        flow = flow + step
    raise InputError(
        "The flows did not settle. Check the units of the lengths, diameters and demands."
    )
