"""Meters that find a speed or a flow rate from a pressure difference (lecture 15).

The density is constant. The measured coefficients are those of ISO 5167, and come from `fluids`.
"""

from dataclasses import dataclass
from math import pi

from pipelab.errors import InputError
from pipelab.flow._arguments import NOT_NEGATIVE, POSITIVE
from pipelab.flow._inputs import ROUNDING, CheckedFields, Values, checked, expect, read, require
from pipelab.flow._line import for_each
from pipelab.flow.regimes import bore_area

# Where each coefficient was measured: the pipe's diameter in m, β, and the pipe's Reynolds number.
_RANGES = {
    "venturi": ((0.05, 0.25), (0.4, 0.75), (2e5, 1e6)),  # with a machined inlet
    "nozzle": ((0.05, 0.63), (0.2, 0.8), (1e4, 1e7)),  # of long radius
    "orifice": ((0.05, 1), (0.1, 0.75), (5e3, 1e8)),  # with corner taps
}


@checked
def pitot_velocity(*, pressure_drop: Values, density: Values) -> Values:
    """u = √(2Δp/ρ), in m/s, where Δp is the stagnation pressure less the static pressure.

    >>> pitot_velocity(pressure_drop=2000, density=1000)
    2.0
    """
    return (2 * read("pressure_drop", pressure_drop, NOT_NEGATIVE) / density) ** 0.5


@dataclass(frozen=True, kw_only=True)
class FlowMeter(CheckedFields):
    """A "venturi", "nozzle" or "orifice" in a pipe. Its reading is the drop Δp between its taps.

    >>> meter = FlowMeter(kind="orifice", diameter=0.1, throat_diameter=0.05)
    >>> round(meter.flow_rate(pressure_drop=30e3, density=998, viscosity=1e-3), 4)
    0.0095
    """

    kind: str
    diameter: Values
    throat_diameter: Values

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.kind, str) or self.kind not in _RANGES:
            raise InputError(f"kind must be one of {list(_RANGES)}, but got {self.kind!r}.")
        message = "throat_diameter must be less than diameter, but it is {} times as large."
        require(self.diameter_ratio < 1, message, self.diameter_ratio)

    @property
    def diameter_ratio(self) -> Values:
        """β = d/D."""
        return self.throat_diameter / self.diameter

    @checked
    def discharge_coefficient(self, reynolds: Values) -> Values:
        """C_d, the real flow rate over the ideal one. `reynolds` is that of the pipe."""
        values = {"D": self.diameter, "β": self.diameter_ratio, "Re": reynolds}
        for (name, value), (low, high) in zip(values.items(), _RANGES[self.kind], strict=True):
            is_inside = (value >= low * (1 - ROUNDING)) & (value <= high * (1 + ROUNDING))
            message = f"The {self.kind}'s coefficient holds for {name} from {{}} to {{}}, not {{}}."
            expect(is_inside, message, low, high, value)
        return self._coefficient(read("reynolds", reynolds, POSITIVE))

    @checked
    def pressure_drop(self, *, flow_rate: Values, density: Values, viscosity: Values) -> Values:
        """The reading, Δp = (ρ/2)(1 − β⁴)(Q/(C_d A_t))², in Pa."""
        reynolds = self._reynolds(read("flow_rate", flow_rate, POSITIVE), density, viscosity)
        speed = flow_rate / (self.discharge_coefficient(reynolds) * bore_area(self.throat_diameter))
        return density / 2 * (1 - self.diameter_ratio**4) * speed**2

    @checked
    def flow_rate(self, *, pressure_drop: Values, density: Values, viscosity: Values) -> Values:
        """Q = C_d A_t √(2Δp/(ρ(1 − β⁴))), in m³/s. C_d depends a little on Q, so this iterates."""
        drop = read("pressure_drop", pressure_drop, POSITIVE) / (1 - self.diameter_ratio**4)
        rate = ideal = bore_area(self.throat_diameter) * (2 * drop / density) ** 0.5
        for _ in range(20):
            rate = ideal * self._coefficient(self._reynolds(rate, density, viscosity))
        return ideal * self.discharge_coefficient(self._reynolds(rate, density, viscosity))

    @checked
    def lasting_loss(self, *, flow_rate: Values, density: Values, viscosity: Values) -> Values:
        """The part of the reading that is not recovered downstream, in Pa."""
        from fluids.flow_meter import dP_orifice, dP_venturi_tube

        def loss(pipe: float, throat: float, drop: float, coefficient: float) -> float:
            if self.kind == "venturi":
                return dP_venturi_tube(pipe, throat, drop, 0)
            return dP_orifice(pipe, throat, drop, 0, coefficient)

        drop = self.pressure_drop(flow_rate=flow_rate, density=density, viscosity=viscosity)
        coefficient = self._coefficient(self._reynolds(flow_rate, density, viscosity))
        return for_each(loss, self.diameter, self.throat_diameter, drop, coefficient)

    def _reynolds(self, flow_rate: Values, density: Values, viscosity: Values) -> Values:
        return 4 * density * flow_rate / (pi * viscosity * self.diameter)

    def _coefficient(self, reynolds: Values) -> Values:
        from fluids import flow_meter

        def coefficient(pipe: float, throat: float, number: float) -> float:
            if self.kind == "venturi":
                return flow_meter.MACHINED_CONVERGENT_VENTURI_TUBE_C
            is_nozzle = self.kind == "nozzle"
            law = (
                flow_meter.C_long_radius_nozzle
                if is_nozzle
                else flow_meter.C_Reader_Harris_Gallagher
            )
            # `fluids` finds Re from a density, a viscosity and a mass flow, so these give it ours.
            return law(pipe, throat, 1, 1, number * pi * pipe / 4)

        found = for_each(coefficient, self.diameter, self.throat_diameter, reynolds)
        require(found > 0, f"The {self.kind}'s coefficient is not known at Re = {{}}.", reynolds)
        return found
