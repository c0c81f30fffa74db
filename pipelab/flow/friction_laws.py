"""The named friction laws (lecture 11). Each name ends in the factor that it returns."""

from math import inf
from types import MappingProxyType

import numpy as np

from pipelab.flow._arguments import POSITIVE
from pipelab.flow._clamond import solve_colebrook
from pipelab.flow._inputs import ROUNDING, Values, checked, expect, read
from pipelab.flow.turbulent import FULLY_ROUGH_ABOVE

REYNOLDS_RANGES = MappingProxyType(
    {
        "blasius_fanning": (4e3, 1e5),
        "lees_fanning": (4e3, 4e5),
        "hermann_fanning": (4e3, 2e6),
        "nikuradse_fanning": (1e5, 3.2e6),
        "prandtl_fanning": (5e3, 3.4e6),
        "haaland_darcy": (4e3, 1e8),
        "colebrook": (4e3, inf),
    }
)


def in_range(law: str, reynolds: Values) -> Values:
    """Return Re as a positive number or array, with a warning if `law` does not hold there."""
    reynolds = read("reynolds", reynolds, POSITIVE)
    low, high = REYNOLDS_RANGES[law]
    expect(
        (reynolds >= low * (1 - ROUNDING)) & (reynolds <= high * (1 + ROUNDING)),
        law + " holds for Re from {} to {}, but Re = {}.",
        *(low, high, reynolds),
    )
    return reynolds


def expect_charted_roughness(relative_roughness: Values) -> None:
    expect(
        relative_roughness <= 0.05 * (1 + ROUNDING),
        "The friction laws hold for ε/D up to 0.05, but relative_roughness = {}.",
        relative_roughness,
    )


@checked
def blasius_fanning(reynolds: Values) -> Values:
    """f_F = 0.079 Re^−0.25 in a smooth pipe, for Re from 4e3 to 1e5.

    >>> round(blasius_fanning(1e5), 6)
    0.004442
    """
    return 0.079 * in_range("blasius_fanning", reynolds) ** -0.25


@checked
def lees_fanning(reynolds: Values) -> Values:
    """f_F = 1.8e-3 + 0.152 Re^−0.35 in a smooth pipe, for Re from 4e3 to 4e5.

    >>> round(lees_fanning(1e5), 6)
    0.004503
    """
    return 1.8e-3 + 0.152 * in_range("lees_fanning", reynolds) ** -0.35


@checked
def hermann_fanning(reynolds: Values) -> Values:
    """f_F = 1.35e-3 + 0.099 Re^−0.3 in a smooth pipe, for Re from 4e3 to 2e6.

    >>> round(hermann_fanning(1e5), 6)
    0.004481
    """
    return 1.35e-3 + 0.099 * in_range("hermann_fanning", reynolds) ** -0.3


@checked
def nikuradse_fanning(reynolds: Values) -> Values:
    """f_F = 8e-4 + 0.055 Re^−0.237 in a smooth pipe, for Re from 1e5 to 3.2e6.

    Some books quote it from Re = 4e3, but there it is 15% low.

    >>> round(nikuradse_fanning(1e5), 6)
    0.004392
    """
    return 8e-4 + 0.055 * in_range("nikuradse_fanning", reynolds) ** -0.237


@checked
def prandtl_fanning(reynolds: Values) -> Values:
    """1/√f_F = 4 log10(Re √f_F) − 0.4 in a smooth pipe, for Re from 5e3 to 3.4e6.

    >>> round(prandtl_fanning(1e5), 6)
    0.0045
    """
    # Smooth Colebrook is the same equation with 4 log10(2.51/2) in place of 0.4.
    return solve_colebrook(in_range("prandtl_fanning", reynolds) * (2.51 / 2) / 10**0.1, 0.0) / 4


@checked
def von_karman_fanning(relative_roughness: Values, *, reynolds: Values = None) -> Values:
    """1/√f_F = 4 log10(D/ε) + 2.28 in a fully rough pipe.

    Given Re, it warns unless the flow is fully rough: ε⁺ = Re (ε/D)√(f_F/2) of 70 or more.

    >>> round(von_karman_fanning(0.01), 6)
    0.009463
    """
    expect_charted_roughness(read("relative_roughness", relative_roughness, POSITIVE))
    fanning = (2.28 - 4 * np.log10(relative_roughness)) ** -2
    if reynolds is None:
        return fanning
    lowest = FULLY_ROUGH_ABOVE / (relative_roughness * np.sqrt(fanning / 2))
    expect(
        reynolds >= lowest,
        "von_karman_fanning holds in fully rough flow, here above Re = {}, but Re = {}.",
        *(np.round(lowest), reynolds),
    )
    return fanning * np.ones_like(reynolds)


@checked
def haaland_darcy(reynolds: Values, relative_roughness: Values = 0.0) -> Values:
    """1/√f = −1.8 log10((ε/(3.7D))^1.11 + 6.9/Re): Colebrook to 1.5%, for Re from 4e3 to 1e8.

    >>> round(haaland_darcy(1e5, 1e-4), 5)
    0.01827
    """
    reynolds = in_range("haaland_darcy", reynolds)
    expect_charted_roughness(relative_roughness)
    return (1.8 * np.log10((relative_roughness / 3.7) ** 1.11 + 6.9 / reynolds)) ** -2
