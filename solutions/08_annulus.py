r"""Sheet 08: The annulus

Every annulus here is level, its two walls share one axis, and its flow is steady and fully
developed. Both walls are fixed, except in the last problem. The outer wall has radius $R$ and the
inner wall $\kappa R$, and $G = -dp/dx$. Take the flow to be laminar while the Reynolds number,
based on the hydraulic diameter, is below 2000.
"""

from math import exp, log, pi, sqrt

from pipelab import Given, Problem


def flow_factor(kappa):
    """The flow through an annulus, as a fraction of that through the outer pipe alone."""
    return 1 - kappa**4 - (1 - kappa**2) ** 2 / log(1 / kappa)


cooler = Problem(
    """
    An oil cooler is a tube with an outside diameter of {D_i} inside a shell with an inside diameter
    of {D_o}. Between them flows {Q} of oil, of density {rho} and viscosity {mu}.

    ![Oil fills the ring between a tube and a shell.](figures/08_cooler.svg)
    """,
    title="A double-pipe cooler",
    D_i=Given("25 mm", choices=[19, 22, 25, 28]),
    D_o=Given("50 mm", low=45, high=60, step=5),
    Q=Given("1.2 L/s", low=0.8, high=1.6, step=0.1),
    rho=Given("870 kg/m^3", low=850, high=890, step=10),
    mu=Given("0.06 Pa*s", low=0.04, high=0.1, step=0.01),
)


@cooler.intermediate("mm^2")
def area(D_o, D_i):
    return pi * (D_o**2 - D_i**2) / 4


@cooler.slip("area")
def difference_squared(D_o, D_i):
    """The difference of the diameters was squared. The area of a ring is a difference of two
    squares."""
    return pi * (D_o - D_i) ** 2 / 4


@cooler.slip("area")
def core_left_out(D_o):
    """The area of the whole shell was used, but the tube fills part of it."""
    return pi * D_o**2 / 4


@cooler.number(
    "m/s",
    hints="Through what area does the oil pass?",
    steps=r"""
    $A = \pi(D_o^2 - D_i^2)/4$ = π × (({D_o})² − ({D_i})²) / 4 = {area}.

    $V = Q/A$ = {Q:m^3/s} / {area:m^2} = {speed}.

    *Check:* the velocity is roughly 1 m/s, as is usual for oil.
    """,
)
def speed(Q, area):
    """What is the oil's mean velocity?"""
    return Q / area


@cooler.number(
    "mm",
    hints="Start from $4A/P$. How many walls does the oil wet?",
    steps=r"""
    $D_h = 4A/P = \pi(D_o^2 - D_i^2)/(\pi(D_o + D_i)) = D_o - D_i$ = {D_o} − {D_i} = {D_h}.

    *Check:* that is twice the gap, just as between flat plates.
    """,
)
def D_h(D_o, D_i):
    """What is the hydraulic diameter?"""
    return D_o - D_i


@cooler.slip("D_h")
def one_wall_wetted(area, D_o):
    """Only the shell was counted in the wetted perimeter. The oil wets the tube too."""
    return 4 * area / (pi * D_o)


@cooler.slip("D_h")
def gap_for_hydraulic_diameter(D_h):
    """The width of the gap was used as the hydraulic diameter. Work out $4A/P$."""
    return D_h / 2


@cooler.number(
    hints="Which length takes the place of a pipe's diameter?",
    steps=r"""
    $\mathrm{Re} = \rho VD_h/\mu$ = {rho} × {speed} × {D_h:m} / {mu} = {Re}.

    *Check:* Re is below 2000, so the flow is laminar.
    """,
)
def Re(rho, speed, D_h, mu):
    """What is the Reynolds number?"""
    return rho * speed * D_h / mu


@cooler.slip("Re")
def bore_for_hydraulic_diameter(rho, speed, D_o, mu):
    """The shell's diameter was used as the length in Re, as if the tube were not there."""
    return rho * speed * D_o / mu


@cooler.intermediate()
def kappa(D_i, D_o):
    return D_i / D_o


@cooler.require
def keeps_its_figures(kappa):
    # In a thinner gap, four-figure working loses too much in the flow factor's subtraction.
    return kappa < 0.52


@cooler.intermediate()
def factor(kappa):
    return flow_factor(kappa)


@cooler.slip("factor")
def logarithm_term_left_out(kappa):
    """The term with the logarithm was left out of the flow rate. It is not small."""
    return 1 - kappa**4


@cooler.number(
    "kPa/m",
    points=2,
    hints=[
        r"Find $\kappa$, and then solve the annulus's formula for $G$.",
        "The bracket is a small difference, so keep five figures inside it.",
    ],
    steps=r"""
    $\kappa$ = {D_i} / {D_o} = {kappa}, so the bracket is
    $B = 1 - \kappa^4 - (1 - \kappa^2)^2/\ln(1/\kappa)$ = {factor}.

    $Q = \pi GR^4B/(8\mu)$, so $G = 8\mu Q/(\pi R^4B)$
    = 8 × {mu} × {Q:m^3/s} / (π × ({D_o:m} / 2)⁴ × {factor}) = {G}.

    *Check:* flat plates with the same gap would need $48\mu V/D_h^2$ = {plates_G}, which is
    within a few per cent.
    """,
)
def G(mu, Q, D_o, factor):
    """By how much does the pressure fall in each metre?"""
    return 8 * mu * Q / (pi * (D_o / 2) ** 4 * factor)


@cooler.slip("G")
def pipe_law_on_hydraulic_diameter(mu, speed, D_h):
    """The hydraulic diameter was put into the law for a round pipe. An annulus has its own law."""
    return 32 * mu * speed / D_h**2


@cooler.intermediate("kPa/m")
def plates_G(mu, speed, D_h):
    return 48 * mu * speed / D_h**2


tie_rod = Problem(
    r"""
    A steel rod with a diameter of {D_i} lies along the axis of a pipe with an inside diameter of
    {D_o}. Glycerine of viscosity {mu} passes along it in laminar flow, with $G$ = {G}. A balance on
    a thin shell of liquid gives

    $$\tau = \mu\,\frac{du}{dr} = -\frac{Gr}{2} + \frac{C}{r},$$

    where $C$ is a constant. The speed peaks at $r = \beta R$.

    ![A rod lies along the axis of a pipe, with flow around it.](figures/08_tie_rod.svg)
    """,
    title="Where the flow is fastest",
    D_i=Given("12 mm", low=8, high=16, step=2),
    D_o=Given("60 mm", low=50, high=80, step=5),
    mu=Given("0.9 Pa*s", low=0.7, high=1.3, step=0.1),
    G=Given("8 kPa/m", low=4, high=10, step=0.5),
)


@tie_rod.choice(
    {
        "a": "the liquid slips along the rod",
        "b": "the pressure varies across the gap",
        "c": "the axis lies outside the liquid",
        "d": "the liquid swirls around the rod",
    },
    why={
        "a": "There is no slip at either wall. Why did a pipe need $C = 0$?",
        "b": "The streamlines are straight, just as in a pipe. Why did a pipe need $C = 0$?",
        "d": "Nothing turns, and the flow is along $x$ alone. Why did a pipe need $C = 0$?",
    },
    hints="Where would $C/r$ cause trouble?",
    steps=r"""
    In a pipe $C/r$ would be infinite at $r = 0$, so $C$ must vanish. Here $r$ never falls below
    $\kappa R$, so the term stays finite.

    *Check:* there are now two walls with no slip, so two constants are needed.
    """,
)
def extra_term():
    """In a pipe with no rod, $C = 0$. Why can it be different from zero here?"""
    return "c"


@tie_rod.formula(
    ranges={"beta": (0.4, 0.95), "R": (0.01, 0.1)},
    hints="What is $du/dr$ where the speed peaks?",
    steps=r"""
    At the peak $\tau = 0$, so $C/(\beta R) = G\beta R/2$ and $C = G\beta^2R^2/2$.

    *Check:* $C/r$ has the units Pa/m × m² / m, which is a stress.
    """,
)
def constant(G, beta, R):
    r"""Find $C$ in terms of $G$, $\beta$ and $R$."""
    return G * beta**2 * R**2 / 2


@tie_rod.formula(
    ranges={"kappa": (0.05, 0.8)},
    points=2,
    hints=[
        "Integrate $du/dr$ from one wall to the other.",
        "The speed is zero at both walls, so that integral is zero.",
    ],
    steps=r"""
    Integrate $\mu\,du/dr = (G/2)(\beta^2R^2/r - r)$ from $\kappa R$ to $R$. With no slip at either
    end, $0 = \beta^2R^2\ln(1/\kappa) - R^2(1 - \kappa^2)/2$, so

    $$\beta = \sqrt{\frac{1 - \kappa^2}{2\ln(1/\kappa)}}.$$

    *Check:* $\kappa = 0.9$ gives 0.9496, almost the middle of the gap, as between plates.
    """,
)
def peak_position(kappa):
    r"""Use no slip at both walls to find $\beta$ in terms of $\kappa$."""
    return sqrt((1 - kappa**2) / (2 * log(1 / kappa)))


@tie_rod.slip("peak_position")
def root_left_out(peak_position):
    r"""The square root was left out, so this is $\beta^2$."""
    return peak_position**2


@tie_rod.intermediate("mm")
def R(D_o):
    return D_o / 2


@tie_rod.intermediate()
def kappa(D_i, D_o):
    return D_i / D_o


@tie_rod.number(
    "mm",
    hints="$\\beta$ is a fraction of the outer *radius*.",
    steps=r"""
    $\kappa$ = {D_i} / {D_o} = {kappa} and $R$ = {R}, so
    $\beta R$ = {R} × √((1 − {kappa}²) / (2 ln(1 / {kappa}))) = {peak_radius}.

    *Check:* the middle of the gap is at {middle}. The peak always lies nearer the inner wall.
    """,
)
def peak_radius(R, kappa):
    """How far from the axis is the glycerine fastest?"""
    return R * sqrt((1 - kappa**2) / (2 * log(1 / kappa)))


@tie_rod.slip("peak_radius")
def middle_of_the_gap(D_i, D_o):
    """The peak was put in the middle of the gap. Between curved walls, the profile is not
    symmetric."""
    return (D_i + D_o) / 4


@tie_rod.intermediate("mm")
def middle(D_i, D_o):
    return (D_i + D_o) / 4


@tie_rod.number(
    "Pa",
    hints="Put your $C$ into the stress, and evaluate it at the rod's surface.",
    steps=r"""
    $\tau = (G/2)((\beta R)^2/r - r)$, and the rod's surface is at $r = D_i/2$:

    $\tau_i$ = {G:Pa/m} / 2 × (({peak_radius:m})² / ({D_i:m} / 2) − {D_i:m} / 2) = {rod_stress}.

    *Check:* the stress is positive, because the speed rises outwards from the rod.
    """,
)
def rod_stress(G, peak_radius, D_i):
    """How large is the shear stress on the rod?"""
    return G / 2 * (peak_radius**2 / (D_i / 2) - D_i / 2)


@tie_rod.slip("rod_stress")
def stress_shared_evenly(G, D_o, D_i):
    """The mean stress over both walls was used, but the two walls have different stresses."""
    return G * (D_o - D_i) / 4


@tie_rod.number(
    "Pa",
    hints="The same formula holds at $r = R$. Its sign there only tells you the profile's slope.",
    steps=r"""
    $\tau_o = -\tau(R) = (G/2)(R - (\beta R)^2/R)$
    = {G:Pa/m} / 2 × ({R:m} − ({peak_radius:m})² / {R:m}) = {pipe_stress}.

    *Check:* each stress times its own perimeter adds up to {wall_drag}, which is the pressure
    force $G\pi R^2(1 - \kappa^2)$ on a metre of liquid.
    """,
)
def pipe_stress(G, R, peak_radius):
    """How large is the shear stress on the pipe's wall? Give a positive number."""
    return G / 2 * (R - peak_radius**2 / R)


@tie_rod.slip("pipe_stress")
def empty_pipe(G, R):
    """The stress for a pipe with no rod was used. Here the rod takes some of the drag."""
    return G * R / 2


@tie_rod.intermediate("N/m")
def wall_drag(rod_stress, pipe_stress, D_i, D_o):
    return pi * (rod_stress * D_i + pipe_stress * D_o)


@tie_rod.function(
    "m/s",
    ranges={"r": (0.012, "R"), "R": (0.02, 0.04), "kappa": (0.05, 0.3)},
    profile="r",
    points=2,
    hints=[
        "Integrate $du/dr$ inwards from the outer wall, where $u = 0$.",
        "Python's natural logarithm is `math.log`.",
    ],
    steps=r"""
    Integrating from the outer wall gives

    $$u = \frac{GR^2}{4\mu}\left[1 - \frac{r^2}{R^2} + 2\beta^2\ln\frac{r}{R}\right].$$

    *Check:* at $r = \kappa R$ the last term is $-(1 - \kappa^2)$, so $u = 0$ there too.
    """,
)
def velocity(r, R, kappa, G, mu):
    """Write a function for the velocity at radius `r` in any annulus."""
    two_beta_squared = (1 - kappa**2) / log(1 / kappa)
    return G * R**2 / (4 * mu) * (1 - (r / R) ** 2 + two_beta_squared * log(r / R))


@tie_rod.slip("velocity")
def logarithm_upside_down(r, R, kappa, G, mu):
    """The logarithmic term was given the wrong sign. Test your function at the inner wall."""
    return G * R**2 / (4 * mu) * (1 - (r / R) ** 2 + (1 - kappa**2) * log(r / R) / log(kappa))


@tie_rod.intermediate("m/s")
def unblocked_peak(G, R, mu):
    return G * R**2 / (4 * mu)


@tie_rod.number(
    "m/s",
    hints="You have the profile, and you know where it peaks.",
    steps=r"""
    $GR^2/(4\mu)$ = {G:Pa/m} × ({R:m})² / (4 × {mu}) = {unblocked_peak}, and
    $\beta$ = {peak_radius} / {R}. At $r = \beta R$,

    $u_\mathrm{max} = (GR^2/4\mu)(1 - \beta^2 + 2\beta^2\ln\beta)$ = {peak_speed}.

    *Check:* this is well below the {unblocked_peak} that the pipe would reach without the rod.
    """,
)
def peak_speed(unblocked_peak, peak_radius, R):
    """What is the glycerine's greatest speed?"""
    beta = peak_radius / R
    return unblocked_peak * (1 - beta**2 + 2 * beta**2 * log(beta))


wire = Problem(
    "A sensor wire with a diameter of {d} is stretched along the axis of a tube with a diameter "
    "of {D}. Without the wire, the tube passed {Q_0} of oil in laminar flow. The pressure drop "
    "is kept the same.",
    title="Only a thin wire",
    d=Given("0.2 mm", choices=[0.15, 0.2, 0.25, 0.3, 0.4]),
    D=Given("6 mm", low=4, high=8, step=1),
    Q_0=Given("300 mL/min", low=200, high=500, step=20),
)


@wire.intermediate()
def kappa(d, D):
    return d / D


@wire.number(
    "%",
    hints="An area is proportional to the square of its diameter.",
    steps=r"""
    $\kappa$ = {d} / {D} = {kappa}, and the wire covers $\kappa^2$ = {blocked} of the cross-section.

    *Check:* this is 1% at most, so you might expect the wire to have little effect.
    """,
)
def blocked(kappa):
    """What percentage of the tube's cross-section does the wire fill?"""
    return kappa**2


@wire.slip("blocked")
def ratio_not_squared(kappa):
    """The ratio of the diameters was given in place of the ratio of the areas."""
    return kappa


@wire.intermediate()
def factor(kappa):
    return flow_factor(kappa)


@wire.number(
    "mL/min",
    points=2,
    hints="Divide the annulus's flow rate by Hagen–Poiseuille's. What is left?",
    steps=r"""
    The factor $\pi GR^4/(8\mu)$ is the flow without the wire, so
    $Q = Q_0[1 - \kappa^4 - (1 - \kappa^2)^2/\ln(1/\kappa)]$ = {Q_0} × {factor} = {new_flow}.

    *Check:* for a thin wire the bracket is close to $1 - 1/\ln(1/\kappa)$ = {thin_factor}.
    """,
)
def new_flow(Q_0, factor):
    """What is the flow rate with the wire in place?"""
    return Q_0 * factor


@wire.slip("new_flow")
def blockage_only(Q_0, kappa):
    """Only the area that the wire fills was counted, and its drag was left out."""
    return Q_0 * (1 - kappa**2)


@wire.intermediate()
def thin_factor(kappa):
    return 1 - 1 / log(1 / kappa)


@wire.choice(
    {
        "a": "about 1% of it",
        "b": "about 10% of it",
        "c": "about 30% of it",
        "d": "half or more",
    },
    why={
        "a": "That is how the wire's area shrinks. Try the new $\\kappa$ in the formula.",
        "b": "That is how the wire's surface shrinks, but the stress on it rises.",
        "c": "The loss does not follow a power of $\\kappa$. Try the new value in the formula.",
    },
    hints="Which term of the bracket matters when $\\kappa$ is small, and how fast does it change?",
    steps=r"""
    The lost fraction is about $1/\ln(1/\kappa)$, and a wire ten times thinner only adds 2.3 to the
    logarithm. The formula gives {remaining} of the first loss.

    *Check:* the loss does vanish as $\kappa \to 0$, but even $\kappa = 10^{-6}$ reduces the flow by
    7%.
    """,
)
def thinner():
    """The wire is replaced by one with a tenth of the diameter. How much of the loss of flow
    remains?"""
    return "d"


@wire.intermediate("%")
def remaining(kappa):
    return (1 - flow_factor(kappa / 10)) / (1 - flow_factor(kappa))


@wire.text(hints="Sketch the profile with and without the wire.")
def explanation():
    """Compare the share of the flow that is lost with the share of the area that is filled, and
    explain the result in two or three sentences."""
    return """
    The wire fills at most a hundredth of the area, but it reduces the flow by a quarter or more.
    The oil sticks to the wire, so it is now at rest where it was fastest. Viscosity spreads this
    effect across the tube, so the wire slows much more oil than it displaces.
    """


@wire.number(
    "µm",
    points=2,
    tolerance=0.02,
    hints=[
        "What value must the bracket in the flow rate have?",
        "This wire is very thin. Which terms of the bracket can you leave out?",
    ],
    steps=r"""
    The bracket must be 0.8. For a very thin wire, $\kappa^2$ and $\kappa^4$ are negligible, so
    $1 - 1/\ln(1/\kappa) = 0.8$. Then $\ln(1/\kappa) = 5$, and

    $d = De^{-5}$ = {D} × 0.006738 = {thickest}.

    *Check:* with $\kappa = 0.006738$, the whole bracket is 0.8000. Even a wire as thin as a hair
    takes a fifth of the flow.
    """,
)
def thickest(D):
    """The flow rate may fall by 20% at most. What is the diameter of the thickest wire that you can
    use in this tube?"""
    return D * exp(-1 / 0.2)


@wire.slip("thickest")
def area_for_flow(D):
    """The wire was allowed to fill 20% of the area. The limit is on the flow rate."""
    return D * sqrt(0.2)


well = Problem(
    r"""
    In a level section of an oil well, {Q} of crude oil flows for {L} between tubing with an outside
    diameter of {D_i} and a casing with an inside diameter of {D_o}. The oil has a viscosity of {mu}
    and a density of {rho}. A trainee finds the power lost to friction like this:

    1. The mean velocity is $V = 4Q/(\pi(D_o^2 - D_i^2))$.
    2. The Reynolds number is $\rho V(D_o - D_i)/\mu$, which shows that the flow is laminar.
    3. The pressure drop is $\Delta p = 32\mu LV/(D_o - D_i)^2$.
    4. The power is $Q\,\Delta p$.

    1 bbl (barrel) is 0.1590 m³, 1 ft is 12 in or 0.3048 m, 1 lbm is 0.4536 kg, 1 cP is 1 mPa·s,
    1 psi is 6895 Pa and 1 hp is 745.7 W.
    """,
    title="Find the mistake, in US units",
    Q=Given("2000 bbl/day", low=1500, high=3000, step=100),
    L=Given("3000 ft", low=2000, high=4000, step=250),
    D_i=Given("2.375 in", choices=[1.9, 2.375]),
    D_o=Given("5 in", choices=[4.75, 5, 5.5, 6]),
    mu=Given("400 cP", low=250, high=600, step=50),
    rho=Given("59 lbm/ft^3"),
)


@well.choice(
    {
        "1": "the mean velocity",
        "2": "the Reynolds number",
        "3": "the pressure drop",
        "4": "the power",
    },
    why={
        "1": "That is the flow rate over the area of the ring.",
        "2": "That is Re based on the hydraulic diameter, and it is indeed below 2000.",
        "4": "Flow rate times the pressure lost is the power lost, in any duct.",
    },
    hints="The units are right in every line. For what shape of duct was each formula derived?",
    steps=r"""
    Line 3 is the round pipe's law with $D_h$ in place of $D$. The hydraulic diameter tells us
    whether the flow is laminar, but the 32 comes from the pipe's parabola and belongs to that shape
    alone.

    *Check:* a thin annulus is a pair of plates, for which $\Delta p = 48\mu LV/D_h^2$.
    """,
)
def first_error():
    """Which is the first line that is wrong?"""
    return "3"


@well.intermediate("m/s")
def V(Q, D_o, D_i):
    return 4 * Q / (pi * (D_o**2 - D_i**2))


@well.number(
    hints="Convert to SI first. A day is 86,400 s.",
    steps=r"""
    $V = 4Q/(\pi(D_o^2 - D_i^2))$ = 4 × {Q:m^3/s} / (π × (({D_o:m})² − ({D_i:m})²)) = {V}.

    $\mathrm{Re} = \rho V(D_o - D_i)/\mu$
    = {rho:kg/m^3} × {V} × ({D_o:m} − {D_i:m}) / {mu:Pa*s} = {Re}.

    *Check:* Re is far below 2000, so the flow is laminar.
    """,
)
def Re(rho, V, D_o, D_i, mu):
    """Now do the calculation correctly. What is the Reynolds number?"""
    return rho * V * (D_o - D_i) / mu


@well.intermediate()
def kappa(D_i, D_o):
    return D_i / D_o


@well.intermediate()
def factor(kappa):
    return flow_factor(kappa)


@well.intermediate("psi")
def trainee_drop(mu, L, Q, D_o, D_i):
    return 128 * mu * L * Q / (pi * (D_o**2 - D_i**2) * (D_o - D_i) ** 2)


@well.number(
    "psi",
    points=2,
    hints="Use a result derived for this shape.",
    steps=r"""
    $\kappa$ = {D_i} / {D_o} = {kappa}, so the bracket is
    $B = 1 - \kappa^4 - (1 - \kappa^2)^2/\ln(1/\kappa)$ = {factor}.

    $\Delta p = 128\mu LQ/(\pi D_o^4B)$
    = 128 × {mu:Pa*s} × {L:m} × {Q:m^3/s} / (π × ({D_o:m})⁴ × {factor}) = {drop:kPa} = {drop}.

    *Check:* the trainee's method gives {trainee_drop}. The correct value is just under 48/32 times
    that.
    """,
)
def drop(mu, L, Q, D_o, factor):
    """How far does the pressure fall?"""
    return 128 * mu * L * Q / (pi * D_o**4 * factor)


@well.slip("drop")
def pipe_law_on_hydraulic_diameter(trainee_drop):
    """The trainee's formula was used without correcting its mistake."""
    return trainee_drop


@well.number(
    "hp",
    hints="A flow rate in m³/s times a pressure in Pa is a power in watts.",
    steps=r"""
    $\dot W_\mathrm{loss} = Q\,\Delta p$ = {Q:m^3/s} × {drop:Pa} = {power:W} = {power}.

    *Check:* m³/s × Pa is N·m/s, which is W.
    """,
)
def power(Q, drop):
    """How much power is lost to friction?"""
    return Q * drop


thin_gap = Problem(
    """
    Lecture 04 unrolled a thin ring into a pair of flat plates. You can now find out how accurate
    that was. Give the plates the ring's own gap, and a width equal to the circumference at the
    **middle** of the gap.
    """,
    title="When is a ring a pair of plates?",
)


@thin_gap.formula(
    ranges={"kappa": (0.2, 0.95), "R": (0.01, 0.1)},
    hints=[
        "Write the gap and the width in terms of $R$ and $\\kappa$.",
        "Between fixed plates the flow for each unit of width is $Ga^3/(12\\mu)$.",
    ],
    steps=r"""
    The gap is $a = R(1 - \kappa)$ and the width is $\pi R(1 + \kappa)$, so

    $$Q = \frac{\pi GR^4(1 + \kappa)(1 - \kappa)^3}{12\mu}.$$

    *Check:* it has the same factor $GR^4/\mu$ as the exact flow, so their ratio depends on
    $\kappa$ alone.
    """,
)
def unrolled(G, R, kappa, mu):
    """What flow rate do these plates carry?"""
    return pi * G * R**4 * (1 + kappa) * (1 - kappa) ** 3 / (12 * mu)


@thin_gap.slip("unrolled")
def outer_circumference(unrolled, kappa):
    """The width was taken at the outer wall. Take it at the middle of the gap."""
    return unrolled * 2 / (1 + kappa)


@thin_gap.choice(
    {
        "a": "the rounding error is larger than the result",
        "b": "such a thin gap makes the flow turbulent",
        "c": "the derivation assumed a wide gap",
        "d": "the result is too small for a float",
    },
    why={
        "b": "The formula does not include turbulence, and a thinner gap lowers Re in any case.",
        "c": "The derivation is exact for every $\\kappa$ between 0 and 1.",
        "d": "A float can hold numbers down to about $10^{-308}$. How many *figures* does it keep?",
    },
    hints="Print $1 - \\kappa^4$ and the term that is taken from it, with all their figures.",
    steps=r"""
    The two terms are each about $4 \times 10^{-6}$, and they should differ by only
    $1.3 \times 10^{-18}$. Each is made from numbers near 1, which a float holds to about
    $10^{-16}$, so the computed difference is rounding error and nothing else.

    *Check:* the formula for the plates subtracts only once, in $1 - \kappa$, and that leaves ten
    correct figures.
    """,
)
def nonsense():
    r"""Type the exact bracket $1 - \kappa^4 - (1 - \kappa^2)^2/\ln(1/\kappa)$ into Python with
    $\kappa = 0.999999$. It ought to be $1.3 \times 10^{-18}$. Why is it not?"""
    return "a"


@thin_gap.function(
    ranges={"kappa": [0.01, 0.05, 0.1, 0.2, 0.4, 0.6, 0.7, *(1 - 0.1**k for k in range(1, 8))]},
    points=3,
    hints=[
        "Print the plain ratio for $\\kappa$ = 0.5, 0.9, 0.99 and so on. What does it approach?",
        "Use an `if` to change to that limit while the plain ratio is still accurate.",
    ],
    steps=r"""
    The ratio is

    $$\frac{3}{2}\,\frac{1 - \kappa^4 - (1 - \kappa^2)^2/\ln(1/\kappa)}
    {(1 + \kappa)(1 - \kappa)^3}.$$

    It is 1.008 at $\kappa = 0.5$, 1.0002 at 0.9 and 1.000002 at 0.99. Beyond that, 1 is a better
    answer than the formula can give.

    *Check:* the plates are within 1% even when the core is half as wide as the pipe.
    """,
)
def exact_over_plates(kappa):
    r"""Write a function for the exact flow rate divided by that of the plates. It must be right to
    0.1% for every $\kappa$ from 0.01 to 0.9999999."""
    if kappa > 0.99:
        return 1.0
    return 1.5 * flow_factor(kappa) / ((1 + kappa) * (1 - kappa) ** 3)


jacket = Problem(
    """
    A lamp in a quartz sleeve with an outside diameter of {D_i} must sterilise {Q} of sugar syrup,
    of viscosity {mu} and density {rho}. The syrup flows along the sleeve for {L}, inside a steel
    jacket. Light does not reach far into syrup, so the gap should be as thin as possible, but the
    pressure may fall by no more than {dp}.

    ![Syrup flows in the gap a between a lamp and its jacket.](figures/08_jacket.svg)
    """,
    title="Design a jacket for an ultraviolet lamp",
    D_i=Given("25 mm", choices=[20, 23, 25, 28, 30]),
    Q=Given("20 L/min", low=15, high=30, step=1),
    mu=Given("0.15 Pa*s", low=0.1, high=0.2, step=0.01),
    rho=Given("1320 kg/m^3"),
    L=Given("1.2 m", low=0.9, high=1.5, step=0.1),
    dp=Given("50 kPa", low=30, high=70, step=5),
)


@jacket.number(
    "mm",
    hints="Solve the flow between fixed plates for the gap.",
    steps=r"""
    $Q = \pi D_i\,a^3\Delta p/(12\mu L)$, so $a = (12\mu LQ/(\pi D_i\,\Delta p))^{1/3}$
    = ∛(12 × {mu} × {L} × {Q:m^3/s} / (π × {D_i:m} × {dp:Pa})) = {estimate}.

    *Check:* the real ring is wider than the sleeve, so a slightly thinner gap will be enough.
    """,
)
def estimate(mu, L, Q, D_i, dp):
    """Make a first estimate of the radial gap, by unrolling it into plates as wide as the
    sleeve's circumference."""
    return (12 * mu * L * Q / (pi * D_i * dp)) ** (1 / 3)


@jacket.number(
    "mm",
    points=3,
    hints=[
        "The gap is in both $R$ and $\\kappa$, so you cannot solve for it by algebra.",
        "Write code that finds the flow rate for a trial gap. Adjust the gap, or use "
        "`scipy.optimize.brentq`.",
    ],
    steps=r"""
    A trial gap $a$ gives $R = D_i/2 + a$ and $\kappa = D_i/(2R)$, and so a flow rate

    $$Q_a = \frac{\pi\,\Delta p\,R^4}{8\mu L}
    \left[1 - \kappa^4 - \frac{(1 - \kappa^2)^2}{\ln(1/\kappa)}\right].$$

    The flow goes roughly as $a^3$, so multiply $a$ by $(Q/Q_a)^{1/3}$ and try again. From
    {estimate}, a few rounds settle on $Q_a$ = {Q:m^3/s} at $a$ = {gap}.

    *Check:* plates as wide as the middle of this gap would carry {plates_flow}, within 1% of {Q}.
    """,
)
def gap(D_i, dp, mu, L, Q):
    """Now use the exact formula. What is the thinnest radial gap that carries this flow rate?"""
    a = D_i / 4  # any sensible guess settles on the same gap
    for _ in range(20):
        R = D_i / 2 + a
        trial_flow = pi * dp * R**4 / (8 * mu * L) * flow_factor(D_i / (2 * R))
        a *= (Q / trial_flow) ** (1 / 3)
    return a


@jacket.slip("gap")
def estimate_not_refined(estimate):
    """The first estimate was not improved. It takes the circumference of the ring to be smaller
    than it is."""
    return estimate


@jacket.slip("gap")
def difference_of_diameters(gap):
    """The difference of the two diameters was given. That is twice the radial gap."""
    return 2 * gap


@jacket.intermediate("L/min")
def plates_flow(D_i, gap, dp, mu, L):
    return pi * (D_i + gap) * gap**3 * dp / (12 * mu * L)


@jacket.intermediate("mm^2")
def area(D_i, gap):
    return pi * gap * (D_i + gap)


@jacket.intermediate("m/s")
def V(Q, area):
    return Q / area


@jacket.number(
    hints="Find the mean velocity and the hydraulic diameter from your gap.",
    steps=r"""
    $A = \pi a(D_i + a)$ = {area}, so $V = Q/A$ = {V}.

    $\mathrm{Re} = \rho V(2a)/\mu$ = {rho} × {V} × 2 × {gap:m} / {mu} = {Re}.

    *Check:* Re is below 2000, so the flow is laminar and the design is valid.
    """,
)
def Re(rho, V, gap, mu):
    """What is the Reynolds number in that gap?"""
    return rho * V * 2 * gap / mu


@jacket.intermediate("m/s")
def u_max(D_i, gap, dp, mu, L):
    R = D_i / 2 + gap
    kappa = D_i / (2 * R)
    beta_squared = (1 - kappa**2) / (2 * log(1 / kappa))
    return dp * R**2 / (4 * mu * L) * (1 - beta_squared + beta_squared * log(beta_squared))


@jacket.intermediate()
def peak_over_mean(u_max, V):
    return u_max / V


@jacket.number(
    "s",
    tolerance=0.02,
    points=2,
    hints=[
        "Which layer of syrup gets through first?",
        "This gap is thin enough for the ratio of peak to mean velocity to be that of plates.",
    ],
    steps=r"""
    The fastest layer gets through first. In such a thin gap, $u_\mathrm{max}$ is $1.5V$, as between
    plates, so $t = L/(1.5V)$ = {L} / (1.5 × {V}) = {shortest_time}.

    *Check:* the exact profile gives $u_\mathrm{max}/V$ = {peak_over_mean}.
    """,
)
def shortest_time(L, V):
    """A germ survives if it passes the lamp too quickly. What is the shortest time that any of the
    syrup spends in the gap?"""
    return L / (1.5 * V)


@jacket.slip("shortest_time")
def mean_time(L, V):
    """The mean time was found. Some of the syrup moves faster than the mean."""
    return L / V


@jacket.slip("shortest_time")
def pipe_peak(L, V):
    """The peak was taken as twice the mean. That is true only in a round pipe with no core."""
    return L / (2 * V)


coating = Problem(
    """
    A wire with a diameter of {d} is pulled at {U} along the axis of a die. The die is a fixed tube
    with a diameter of {D} and a length of {L}. It is full of varnish with a viscosity of {mu}. The
    pressure is the same at both ends, so only the wire moves the varnish. The flow is laminar.

    ![A wire moves through a die, and leaves with a coat of thickness t.](figures/08_coating.svg)
    """,
    title="Coating a wire",
    d=Given("0.8 mm", low=0.6, high=1, step=0.1),
    U=Given("0.5 m/s", low=0.3, high=0.8, step=0.1),
    D=Given("2.4 mm", low=2, high=3, step=0.2),
    L=Given("30 mm", low=20, high=40, step=5),
    mu=Given("2 Pa*s", low=1.5, high=3, step=0.25),
)


@coating.formula(
    "m/s",
    ranges={"r": (0.012, 0.019), "R": (0.02, 0.04), "kappa": (0.05, 0.3)},
    points=2,
    hints=[
        "The ring balance still holds. What is left of it when $G = 0$?",
        "Integrate twice. The speed is $U$ on the wire and zero on the die.",
    ],
    steps=r"""
    With $G = 0$, the ring balance is $d(r\tau)/dr = 0$, so $\mu\,du/dr = C/r$. Integrating from the
    die, where $u = 0$, gives $u = (C/\mu)\ln(r/R)$. On the wire $u = U$, so $C = \mu U/\ln\kappa$:

    $$u = U\,\frac{\ln(r/R)}{\ln\kappa}.$$

    *Check:* this is zero at $r = R$, and it is $U$ at $r = \kappa R$.
    """,
)
def velocity(r, R, kappa, U):
    r"""The die has a radius $R$. The wire has a radius $\kappa R$ and a speed $U$. Start from the
    ring balance, and derive the velocity at radius $r$ inside the die."""
    return U * log(r / R) / log(kappa)


@coating.slip("velocity")
def straight_profile(r, R, kappa, U):
    """The straight profile of flat plates was used. The area of a ring changes with its radius."""
    return U * (R - r) / (R - kappa * R)


@coating.intermediate()
def kappa(d, D):
    return d / D


@coating.number(
    "N",
    hints="Differentiate your profile to find the stress on the wire. On what area does it act?",
    steps=r"""
    The size of the stress is $\mu U/(r\ln(1/\kappa))$, and it acts on an area $2\pi rL$. With
    $\kappa$ = {d} / {D} = {kappa},

    $F = 2\pi\mu UL/\ln(1/\kappa)$ = 2π × {mu} × {U} × {L:m} / ln(1 / {kappa}) = {pull}.

    *Check:* $r$ cancels, so the die feels the same force as the wire, as the balance requires.
    """,
)
def pull(mu, U, L, kappa):
    """What force is needed to pull the wire through the die?"""
    return 2 * pi * mu * U * L / log(1 / kappa)


@coating.slip("pull")
def flat_plate_stress(mu, U, L, d, D):
    """The stress between flat plates was used. This gap is too wide to unroll."""
    return mu * U / ((D - d) / 2) * pi * d * L


@coating.number(
    "mm^3/s",
    points=2,
    hints=[
        r"Add up $u\,2\pi r\,dr$ from the wire to the die.",
        r"The integral of $s\ln s$ is $(s^2/2)\ln s - s^2/4$.",
    ],
    steps=r"""
    With $s = r/R$,

    $$Q = \frac{2\pi R^2U}{\ln\kappa}\int_\kappa^1 s\ln s\,ds
    = \pi R^2U\left[\frac{1 - \kappa^2}{2\ln(1/\kappa)} - \kappa^2\right].$$

    With $R$ = {D} / 2, $U$ = {U} and $\kappa$ = {kappa}, this gives {varnish_flow}.

    *Check:* the mean velocity is below $U/2$, because the slow outer rings have the most area.
    """,
)
def varnish_flow(D, U, kappa):
    """What flow rate of varnish does the wire drag through the die?"""
    return pi * (D / 2) ** 2 * U * ((1 - kappa**2) / (2 * log(1 / kappa)) - kappa**2)


@coating.slip("varnish_flow")
def half_the_wire_speed(D, d, U):
    """The mean velocity was taken as half of the wire's speed. That is true between flat plates."""
    return pi * (D**2 - d**2) / 4 * U / 2


@coating.number(
    "mm",
    hints="The flow rate is the same as in the die, but the profile is now flat.",
    steps=r"""
    The coat is a ring that moves at $U$, so $Q = \pi U[(d/2 + t)^2 - (d/2)^2]$.

    $t = \sqrt{Q/(\pi U) + d^2/4} - d/2$
    = √({varnish_flow:m^3/s} / (π × {U}) + ({d:m})² / 4) − {d:m} / 2 = {thickness}.

    *Check:* the coat is thinner than the gap, because the varnish speeds up after the die.
    """,
)
def thickness(varnish_flow, U, d):
    """Far beyond the die, all the varnish moves with the wire. How thick is the wet coat there?"""
    return sqrt(varnish_flow / (pi * U) + d**2 / 4) - d / 2


@coating.slip("thickness")
def coat_fills_the_gap(D, d):
    """The coat was taken to be as thick as the gap. The varnish speeds up after the die."""
    return (D - d) / 2


@coating.slip("thickness")
def coat_unrolled(varnish_flow, U, d):
    """The coat was unrolled into a flat layer. It is too thick for that."""
    return varnish_flow / (pi * d * U)
