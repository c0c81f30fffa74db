r"""Sheet 10: Turbulent pipe flow

Every pipe here is straight, round and level, and its flow is fully developed and steady in the
mean. The distance from the wall is $y$, the friction velocity is $u_*$, and $y^+ = y u_*/\nu$. The
viscous sublayer ends at $y^+ = 5$. The log law holds beyond $y^+ = 30$, with $\kappa = 0.41$ and
$B = 5.0$. No problem needs a friction factor.
"""

from math import log, pi, sqrt

from pipelab import Given, Problem, slips

hot_wire = Problem(
    """
    A hot-wire probe, which measures speed, is held still near the wall of an air duct. At six
    instants it reads {u1}, {u2}, {u3}, {u4}, {u5} and {u6}. A real record would hold thousands of
    readings, but treat these six as the whole record. So divide by six in every average.
    """,
    title="Mean and fluctuation",
    u1=Given("9.4 m/s", low=7, high=13, step=0.1),
    u2=Given("10.9 m/s", low=7, high=13, step=0.1),
    u3=Given("10.1 m/s", low=7, high=13, step=0.1),
    u4=Given("9.2 m/s", low=7, high=13, step=0.1),
    u5=Given("11.2 m/s", low=7, high=13, step=0.1),
    u6=Given("10.4 m/s", low=7, high=13, step=0.1),
)


@hot_wire.number(
    "m/s",
    hints="Every reading has the same weight in the average.",
    steps=r"""
    $\bar u$ = ({u1} + {u2} + {u3} + {u4} + {u5} + {u6}) / 6 = {mean}.

    *Check:* some readings lie above it and some below.
    """,
)
def mean(u1, u2, u3, u4, u5, u6):
    r"""What is the time-averaged velocity $\bar u$ at the probe?"""
    return (u1 + u2 + u3 + u4 + u5 + u6) / 6


@hot_wire.number(
    "m/s",
    hints=[
        "A fluctuation is a reading minus the mean.",
        "Square each fluctuation, take the mean of the squares, and then take the square root.",
    ],
    steps=r"""
    Each fluctuation is $u' = u - \bar u$, so

    $u'_\mathrm{rms}$ = √((({u1} − {mean})² + … + ({u6} − {mean})²) / 6) = {rms}.

    *Check:* it is smaller than the largest single fluctuation.
    """,
)
def rms(u1, u2, u3, u4, u5, u6, mean):
    """What is the root-mean-square fluctuation?"""
    return sqrt(sum((u - mean) ** 2 for u in (u1, u2, u3, u4, u5, u6)) / 6)


@hot_wire.slip("rms")
def divided_by_five(rms):
    """The sum was divided by five, as for the standard deviation of a sample. Here the average is
    over six readings."""
    return rms * sqrt(6 / 5)


@hot_wire.slip("rms")
def root_left_out(rms):
    """The square root was left out, so the result is in m²/s²."""
    return rms**2


@hot_wire.require
def is_a_likely_record(rms):
    return 0.5 < rms < 0.9


@hot_wire.number(
    "%",
    hints="Compare your last two answers.",
    steps=r"""
    $u'_\mathrm{rms}/\bar u$ = {rms} / {mean} = {intensity}.

    *Check:* pipe flows show a few per cent on the axis, and more towards the wall.
    """,
)
def intensity(rms, mean):
    """The turbulence intensity is that fluctuation divided by the mean. What is it, in per
    cent?"""
    return rms / mean


@hot_wire.choice(
    {
        "a": "$u'$, the fluctuation along the duct",
        "b": "$(u')^2$, the square of that fluctuation",
        "c": "$v'$, the fluctuation towards the axis",
        "d": "$u'v'$, the product of the two fluctuations",
    },
    several=True,
    why={
        "b": "A square is never negative, so nothing can cancel it.",
        "d": "Fluid that leaves the wall tends to be slow, so the two signs are linked.",
    },
    hints=(
        "When fluid moves away from the wall, is it faster or slower than the fluid that it meets?"
    ),
    steps=r"""
    A fluctuation is measured from its own mean, so $u'$ and $v'$ each average to zero. Their
    product does not. Fluid that leaves the wall ($v' > 0$) is usually slow ($u' < 0$), and fluid
    that approaches it is usually fast. So $u'v'$ is negative on average.

    *Check:* if $u'v'$ averaged to zero, the eddies would carry no momentum to the wall.
    """,
)
def zero_mean():
    """Over a long record at this probe, which of these average to zero?"""
    return ["a", "c"]


air_duct = Problem(
    """
    The flow in a ventilation duct with a diameter of {D} is measured by one probe on its axis,
    which reads {u_max}. The flow is turbulent. Its mean profile follows the power law, in which the
    velocity grows as the distance from the wall to the power $1/n$, and here $n$ = {n}.

    ![A duct of diameter D has a probe on its axis. The velocity profile is nearly flat in the
    middle, and falls steeply at the wall.](figures/10_air_duct.svg)
    """,
    title="One probe for a whole duct",
    D=Given("250 mm", choices=[200, 250, 315, 400]),
    u_max=Given("12 m/s", low=10, high=18, step=0.5),
    n=Given("7", choices=[7, 7.5, 8]),
)


@air_duct.function(
    "m/s",
    ranges={"r": (0, "R"), "R": (0.05, 0.3), "n": (6, 10)},
    profile="r",
    hints="Write the distance from the wall, as a fraction of $R$, in terms of $r$.",
    steps=r"""
    The distance from the wall is $R - r$, so $u = u_\mathrm{max}(1 - r/R)^{1/n}$.

    *Check:* $u(0) = u_\mathrm{max}$ and $u(R) = 0$.
    """,
)
def velocity(r, R, u_max, n):
    """Write a function for the time-averaged velocity at radius `r` in a duct of radius `R`."""
    return u_max * (1 - r / R) ** (1 / n)


@air_duct.slip("velocity")
def radius_for_wall_distance(r, R, u_max, n):
    """The radius $r$ was used as the distance from the wall, but it is measured from the axis."""
    return u_max * (r / R) ** (1 / n)


@air_duct.slip("velocity")
def square_from_the_parabola(r, R, u_max, n):
    """The ratio $r/R$ was squared, as in the laminar parabola."""
    return u_max * (1 - (r / R) ** 2) ** (1 / n)


@air_duct.formula(
    ranges={"n": (5, 11)},
    points=2,
    hints=[
        r"Sum $u\,2\pi r\,dr$ over the rings, and divide by the area.",
        "Substitute $s = 1 - r/R$, which leaves two simple powers of $s$.",
    ],
    steps=r"""
    $V = \frac{1}{\pi R^2}\int_0^R u\,2\pi r\,dr$. With $s = 1 - r/R$,

    $\frac{V}{u_\mathrm{max}} = 2\int_0^1 s^{1/n}(1 - s)\,ds$
    $= 2\left(\frac{n}{n + 1} - \frac{n}{2n + 1}\right) = \frac{2n^2}{(n + 1)(2n + 1)}$.

    *Check:* a very large $n$ makes the profile flat, and the ratio tends to 1.
    """,
)
def mean_over_peak(n):
    r"""Derive $V/u_\mathrm{max}$, the mean over the cross-section divided by the peak, for any
    $n$."""
    return 2 * n**2 / ((n + 1) * (2 * n + 1))


@air_duct.slip("mean_over_peak")
def averaged_along_a_radius(n):
    """The speed was averaged along a radius. Rings near the wall have more area, so they must count
    for more."""
    return n / (n + 1)


@air_duct.number(
    hints="Put this duct's $n$ into your formula.",
    steps=r"""
    $V/u_\mathrm{max}$ = 2 × {n}² / (({n} + 1) × (2 × {n} + 1)) = {ratio}.

    *Check:* turbulent pipe flows give about 0.8 to 0.85, far above the parabola's 0.5.
    """,
)
def ratio(n):
    """What is that ratio in this duct?"""
    return 2 * n**2 / ((n + 1) * (2 * n + 1))


@air_duct.slip("ratio")
def laminar_profile():
    """The mean was taken as half the peak. That is true of the laminar parabola only."""
    return 0.5


@air_duct.slip("ratio")
def averaged_along_a_radius(n):
    """The speed was averaged along a radius. Rings near the wall have more area, so they must count
    for more."""
    return n / (n + 1)


@air_duct.number(
    "m^3/s",
    hints="The flow rate is the mean velocity times the area. Does the probe read the mean?",
    steps=r"""
    $Q = V\pi D^2/4$ = {ratio} × {u_max} × π × ({D:m})² / 4 = {flow}.

    *Check:* it is a little less than the probe's reading times the area.
    """,
)
def flow(ratio, u_max, D):
    """What is the flow rate?"""
    return ratio * u_max * pi * D**2 / 4


@air_duct.slip("flow")
def peak_for_mean(u_max, D):
    """The peak velocity was used where the mean velocity belongs."""
    return u_max * pi * D**2 / 4


@air_duct.number(
    "mm",
    tolerance=0.02,
    hints="Set $u = V$ in the profile, and solve for the distance from the wall.",
    steps=r"""
    $(y/R)^{1/n} = V/u_\mathrm{max}$, so $y = R\,(V/u_\mathrm{max})^n$
    = ({D} / 2) × {ratio}^{n} = {probe_depth}.

    *Check:* that is 0.24 of the radius, and it changes very little with $n$. A probe there needs no
    correction when the flow changes.
    """,
)
def probe_depth(D, ratio, n):
    """How far from the wall should the probe be, to read the mean velocity directly?"""
    return D / 2 * ratio**n


@air_duct.slip("probe_depth")
def measured_from_the_axis(D, probe_depth):
    """The distance was measured from the axis, not from the wall."""
    return D / 2 - probe_depth


cooling_tube = Problem(
    """
    A copper tube {L} long with a diameter of {D} carries {Q} (US gallons a minute) of cooling
    water, of density {rho} and viscosity {mu}. The pressure gauges at its two ends differ by {dp}.
    A technician expected a far smaller drop from the Hagen–Poiseuille law, and thinks that the tube
    is blocked.

    1 in = 25.4 mm, 1 ft = 12 in, 1 US gallon = 3.785 L, 1 lbm = 0.4536 kg, 1 psi = 6895 Pa and
    1 cP = 0.001 Pa·s.
    """,
    title="Is the tube blocked?",
    L=Given("50 ft", low=40, high=80, step=10),
    D=Given("1 in", choices=[0.75, 0.875, 1]),
    Q=Given("10 gpm", low=6, high=12, step=0.5),
    rho=Given("62.3 lb/ft^3"),
    mu=Given("1 cP"),
    dp=Given("1.6 psi", low=1, high=5, step=0.1),
)
cooling_tube.watch_for(slips.nu_for_mu("mu", density="rho"))


@cooling_tube.intermediate("m/s")
def V(Q, D):
    return Q / (pi * D**2 / 4)


@cooling_tube.number(
    hints="Convert everything to one system of units before you start.",
    steps=r"""
    $V = 4Q/(\pi D^2)$ = 4 × {Q:m^3/s} / (π × ({D:m})²) = {V}.

    $\mathrm{Re} = \rho V D/\mu$ = {rho:kg/m^3} × {V} × {D:m} / {mu:Pa*s} = {Re}.

    *Check:* it is far above 4000, as in almost all water pipes, so the flow is turbulent.
    """,
)
def Re(rho, V, D, mu):
    """What is the Reynolds number?"""
    return rho * V * D / mu


@cooling_tube.require
def gauges_suit_a_clean_tube(dp, Re, L, D, rho, V):
    blasius = 0.316 * Re**-0.25 * L / D * rho * V**2 / 2
    return 0.97 < dp / blasius < 1.1


@cooling_tube.number(
    "psi",
    hints="Use the laminar law of lecture 06, even if you think that it does not hold here.",
    steps=r"""
    $\Delta p = 32\mu L V/D^2$ = 32 × {mu:Pa*s} × {L:m} × {V} / ({D:m})² = {expected:Pa}
    = {expected}.

    *Check:* the gauges show many times this. The law fails here, because it assumes laminar flow.
    """,
)
def expected(mu, L, V, D):
    """What pressure drop did the technician expect?"""
    return 32 * mu * L * V / D**2


@cooling_tube.number(
    "1/s",
    points=2,
    hints=[
        "A force balance on all the water in the tube turns the gauge readings into a wall stress.",
        "At the wall itself there are no eddies, and viscosity alone carries the stress.",
    ],
    steps=r"""
    $\tau_w = \Delta p\,D/(4L)$, and at the wall $\tau_w = \mu\,du/dy$. So

    $du/dy = \Delta p\,D/(4L\mu)$ = {dp:Pa} × {D:m} / (4 × {L:m} × {mu:Pa*s}) = {wall_gradient}.

    *Check:* a parabola with the same flow would have only $8V/D$ = {parabola_gradient}. The flatter
    turbulent profile must fall to zero in a thinner layer.
    """,
)
def wall_gradient(dp, D, L, mu):
    """The tube is in fact clean. What is the true velocity gradient $du/dy$ at its wall?"""
    return dp * D / (4 * L * mu)


@cooling_tube.intermediate("1/s")
def parabola_gradient(V, D):
    return 8 * V / D


@cooling_tube.slip("wall_gradient")
def laminar_law(V, D):
    """The wall gradient of a laminar parabola was used. Check your Reynolds number."""
    return 8 * V / D


@cooling_tube.choice(
    {
        "a": "The pressure drop is proportional to the flow rate.",
        "b": "The total shear stress grows linearly with radius.",
        "c": "The velocity on the axis is twice the mean velocity.",
        "d": "The velocity is zero at the wall.",
        "e": r"The total shear stress is $\mu\,du/dy$ at every radius.",
    },
    several=True,
    why={
        "a": (
            "Faster flow also mixes more strongly, so the drop grows nearly as the square of "
            "the flow."
        ),
        "c": "Eddies share momentum across the core, which flattens the profile.",
        "e": "Away from the wall, eddies carry far more momentum than viscosity does.",
    },
    hints="Which of these did lecture 06 obtain without Newton's law of viscosity?",
    steps=r"""
    The linear stress comes from a force balance, which holds however the stress is carried. No slip
    holds at any solid wall. The other three statements hold only if viscosity carries all of the
    stress.

    *Check:* the stress is linear in $r$ for the power-law fluids of lecture 09 as well.
    """,
)
def still_true():
    """All of these hold in laminar flow. Which also hold for the time-averaged flow in this
    tube?"""
    return ["b", "d"]


wall_layers = Problem(
    """
    Water of density {rho} and kinematic viscosity {nu} flows through a smooth glass pipe with a
    diameter of {D}. The flow is turbulent, and the pressure falls by {dp} in {L}. A laser measures
    the velocity at two points, {y_near} and {y_far} from the wall.

    ![A pipe of diameter D, with the distance y measured from its wall. Two measuring points lie
    near the wall, one closer than the other.](figures/10_wall_layers.svg)
    """,
    title="Close to the wall",
    rho=Given("998 kg/m^3"),
    nu=Given("1e-6 m^2/s"),
    D=Given("100 mm", choices=[80, 100, 125, 150]),
    dp=Given("4 kPa", low=2, high=6, step=0.25),
    L=Given("12 m", choices=[10, 12, 15]),
    y_near=Given("25 µm", choices=[15, 20, 25, 30]),
    y_far=Given("5 mm", low=2, high=6, step=1),
)
wall_layers.watch_for(slips.mu_for_nu("nu", density="rho"))


@wall_layers.intermediate("Pa")
def tau_w(dp, D, L):
    return dp * D / (4 * L)


@wall_layers.number(
    "m/s",
    hints=[
        "Find the wall stress first.",
        "Only one combination of a stress and a density is a speed.",
    ],
    steps=r"""
    $\tau_w = \Delta p\,D/(4L)$ = {dp:Pa} × {D:m} / (4 × {L}) = {tau_w}.

    $u_* = \sqrt{\tau_w/\rho}$ = √({tau_w} / {rho}) = {u_star}.

    *Check:* Pa / (kg/m³) is m²/s², whose root is a speed.
    """,
)
def u_star(tau_w, rho):
    """What is the friction velocity?"""
    return sqrt(tau_w / rho)


@wall_layers.slip("u_star")
def root_left_out(tau_w, rho):
    """The square root was left out. A stress divided by a density is the square of a speed."""
    return tau_w / rho


@wall_layers.number(
    "µm",
    hints="Convert the value of $y^+$ at its edge into a distance.",
    steps=r"""
    $\delta = 5\nu/u_*$ = 5 × {nu} / {u_star} = {sublayer}.

    *Check:* this is about the width of a hair, in a pipe with a diameter of {D}.
    """,
)
def sublayer(nu, u_star):
    """How thick is the viscous sublayer?"""
    return 5 * nu / u_star


@wall_layers.function(
    ranges={"y_plus": [0.5, 1, 2, 3, 4.5, 35, 60, 100, 300, 1000, 5000]},
    hints=["Each layer has its own law, so use `if`.", "In Python, `math.log` is ln."],
    steps=r"""
    In the sublayer $\tau_w = \mu u/y$, which in wall units is $u^+ = y^+$. In the log layer
    $u^+ = (1/\kappa)\ln y^+ + B$.

    *Check:* the two laws meet at $y^+ = 10.8$, in the buffer layer between them.
    """,
)
def u_plus(y_plus):
    """Write a function for $u^+ = u/u_*$ at a smooth wall. It is tested in the sublayer and in the
    log layer, but not between them."""
    return y_plus if y_plus < 10.8 else log(y_plus) / 0.41 + 5.0


@wall_layers.intermediate()
def near_plus(y_near, u_star, nu):
    return y_near * u_star / nu


@wall_layers.require
def near_point_is_in_the_sublayer(near_plus):
    return near_plus < 4


@wall_layers.number(
    "m/s",
    hints="Calculate $y^+$ before you choose a law.",
    steps=r"""
    $y^+ = y u_*/\nu$ = {y_near:m} × {u_star} / {nu} = {near_plus}, which is inside the sublayer.

    $u = u_* y^+$ = {u_star} × {near_plus} = {near_speed}.

    *Check:* $\tau_w y/\mu$, the Couette flow of lecture 03, gives the same speed.
    """,
)
def near_speed(u_star, near_plus):
    """What time-averaged velocity should the laser find at the point nearer the wall?"""
    return u_star * u_plus(near_plus)


@wall_layers.slip("near_speed")
def log_law_in_the_sublayer(u_star, near_plus):
    """The log law was used. Does it hold at this $y^+$?"""
    return u_star * (log(near_plus) / 0.41 + 5.0)


@wall_layers.intermediate()
def far_plus(y_far, u_star, nu):
    return y_far * u_star / nu


@wall_layers.number(
    "m/s",
    hints="Calculate $y^+$ again, and remember that a wall law gives $u/u_*$.",
    steps=r"""
    $y^+$ = {y_far:m} × {u_star} / {nu} = {far_plus}, which is in the log layer.

    $u = u_*((1/\kappa)\ln y^+ + B)$ = {u_star} × (ln({far_plus}) / 0.41 + 5.0) = {far_speed}.

    *Check:* this is far below $u_* y^+$, because eddies carry the stress here.
    """,
)
def far_speed(u_star, far_plus):
    """What time-averaged velocity should it find at the point further from the wall?"""
    return u_star * u_plus(far_plus)


@wall_layers.slip("far_speed")
def sublayer_law_too_far_out(u_star, far_plus):
    """The sublayer's straight line was used. Does it hold at this $y^+$?"""
    return u_star * far_plus


rough_wall = Problem(
    r"""
    A water main (a large supply pipe) has a wall roughness of $\varepsilon$ = {eps}. It carries
    water of density {rho} and viscosity {mu} in turbulent flow, with a wall stress of {tau_w}. A
    wall acts as smooth while its roughness in wall units, $\varepsilon^+$, is below 5, and as fully
    rough above 70.

    ![Water flows over a wall with bumps of height ε, and exerts a shear stress on
    it.](figures/10_rough_wall.svg)
    """,
    title="When is a wall smooth?",
    eps=Given("0.26 mm", choices=[0.01, 0.02, 0.045, 0.15, 0.26, 1, 1.5, 3]),
    rho=Given("1000 kg/m^3"),
    mu=Given("1.3 mPa*s", choices=[1.1, 1.2, 1.3]),
    tau_w=Given("9 Pa", low=4, high=16, step=1),
)
rough_wall.watch_for(slips.nu_for_mu("mu", density="rho"))


@rough_wall.intermediate("m/s")
def u_star(tau_w, rho):
    return sqrt(tau_w / rho)


@rough_wall.number(
    hints="Convert the roughness to wall units, in the same way as a distance from the wall.",
    steps=r"""
    $u_* = \sqrt{\tau_w/\rho}$ = √({tau_w} / {rho}) = {u_star}.

    $\varepsilon^+ = \varepsilon u_*\rho/\mu$ = {eps:m} × {u_star} × {rho} / {mu:Pa*s} = {eps_plus}.

    *Check:* it is the Reynolds number of one bump, so it has no unit.
    """,
)
def eps_plus(eps, u_star, rho, mu):
    r"""What is $\varepsilon^+$?"""
    return eps * u_star * rho / mu


@rough_wall.slip("eps_plus")
def mu_for_nu(eps, u_star, mu):
    """The dynamic viscosity μ was used where the kinematic viscosity ν = μ/ρ belongs."""
    return eps * u_star / mu


@rough_wall.require
def is_clear_of_the_boundaries(eps_plus):
    return not (4 < eps_plus < 6 or 60 < eps_plus < 80)


@rough_wall.choice(
    {
        "a": "on the viscosity, but not the roughness",
        "b": "on both the viscosity and the roughness",
        "c": "on the roughness, but not the viscosity",
    },
    why={
        "a": "That is true only if the bumps lie inside the viscous sublayer.",
        "b": "That is true only if the bumps reach through the sublayer but do not destroy it.",
        "c": "That is true only if the bumps are so tall that no sublayer is left.",
    },
    hints=r"Compare your $\varepsilon^+$ with the limits in the statement.",
    steps=r"""
    Below 5 the sublayer hides the bumps, and only viscosity matters. Above 70 the drag is the
    pressure on the bumps, and only roughness matters. In between, both do. Here $\varepsilon^+$ =
    {eps_plus}.

    *Check:* the sublayer ends at $y^+ = 5$, so a smooth wall is one whose bumps stay inside it.
    """,
)
def friction_depends(eps_plus):
    """For a given diameter and speed, on what does this main's friction depend?"""
    return "a" if eps_plus < 5 else "b" if eps_plus < 70 else "c"


@rough_wall.formula(
    hints=r"Set $\varepsilon^+$ to its limit, and write $u_*$ in terms of the wall stress.",
    steps=r"""
    $\varepsilon\sqrt{\tau_w/\rho}\,\rho/\mu = 5$, so $\tau_w = 25\mu^2/(\rho\varepsilon^2)$.

    *Check:* (Pa·s)² / (kg/m³ × m²) is Pa, and a wall with smaller bumps stays smooth up to a higher
    stress.
    """,
)
def smooth_limit(eps, rho, mu):
    """Up to what wall stress does a wall of roughness `eps` act as smooth?"""
    return 25 * mu**2 / (rho * eps**2)


@rough_wall.text(hints="What happens to the sublayer as the wall stress rises?")
def same_pipe():
    """A catalogue calls a pipe "hydraulically smooth". In two or three sentences, explain why that
    cannot be a property of the pipe alone."""
    return """
    A wall acts as smooth while its bumps lie inside the viscous sublayer, whose thickness depends
    on the flow. A faster flow or a less viscous liquid thins the sublayer, until the same bumps
    reach through it and make eddies. So one pipe can be smooth for slow oil and rough for fast
    water.
    """


test_loop = Problem(
    r"""
    A loop of pipe for testing fuel meters will carry kerosene, of density {rho} and kinematic
    viscosity {nu}, at a mean velocity of {V} in a diameter of {D}. Its wall must act as smooth,
    with $\varepsilon u_*/\nu$ no more than 5. Nothing is built yet, so there is no pressure drop to
    measure. Assume that the log law holds all the way from the wall to the axis, and use

    $$\int_0^1 (1 - s)\ln s\,ds = -\frac{3}{4}.$$
    """,
    title="Specify a test loop from the log law",
    rho=Given("800 kg/m^3"),
    nu=Given("2e-6 m^2/s", choices=[1.8e-6, 2e-6, 2.2e-6]),
    V=Given("4 m/s", low=3, high=6, step=0.25),
    D=Given("100 mm", choices=[80, 100, 125, 150]),
)


@test_loop.formula(
    ranges={"u_star": (0.05, 0.5), "R": (0.02, 0.2), "kappa": [0.41], "B": [5.0]},
    points=2,
    hints=[
        r"With $s = y/R$, the logarithm splits into its value on the axis plus $\ln s$.",
        "Average over the rings. What fraction of the area lies between $s$ and $s + ds$?",
    ],
    steps=r"""
    With $s = y/R$ the log law is $u/u_* = (1/\kappa)\ln(Ru_*/\nu) + B + (1/\kappa)\ln s$. A ring
    holds the fraction $2(1 - s)\,ds$ of the area. The average of a constant term is that constant,
    and $\ln s$ averages to $-3/2$, so

    $V = u_*\left(\frac{1}{\kappa}\ln\frac{R u_*}{\nu} + B - \frac{3}{2\kappa}\right)$.

    *Check:* the mean lies below the speed on the axis, by $3u_*/(2\kappa)$.
    """,
)
def mean_velocity(u_star, R, nu, kappa, B):
    """Derive the mean velocity over the cross-section of a pipe of radius $R$. Type the natural
    logarithm as `ln`."""
    return u_star * (log(R * u_star / nu) / kappa + B - 3 / (2 * kappa))


@test_loop.slip("mean_velocity")
def averaged_along_a_radius(u_star, R, nu, kappa, B):
    """The speed was averaged along a radius. Rings near the wall have more area, so they must count
    for more."""
    return u_star * (log(R * u_star / nu) / kappa + B - 1 / kappa)


def friction_velocity(V, R, nu, peak_excess):
    """Solve V = u*(ln(R u*/ν)/κ + B − peak_excess) by repeated substitution."""
    u_star = V / 20
    for _ in range(12):
        u_star = V / (log(R * u_star / nu) / 0.41 + 5.0 - peak_excess)
    return u_star


@test_loop.number(
    "m/s",
    points=2,
    hints=[
        "Your formula now has only one unknown in it.",
        "The unknown is both inside and outside the logarithm. Guess $V/20$, and iterate.",
    ],
    steps=r"""
    In that formula $B - 3/(2\kappa)$ = 1.341. Start from $V/20$ and repeat

    $u_*$ = {V} / (ln({D:m} × $u_*$ / (2 × {nu})) / 0.41 + 1.341).

    Three or four rounds settle on {u_star}.

    *Check:* in turbulent pipe flow $u_*$ is about a twentieth of the mean velocity.
    """,
)
def u_star(V, D, nu):
    """What will the friction velocity be?"""
    return friction_velocity(V, D / 2, nu, 3 / (2 * 0.41))


@test_loop.slip("u_star")
def mean_for_peak(V, D, nu):
    """The log law on the axis was set equal to the mean velocity, but there it gives the peak."""
    return friction_velocity(V, D / 2, nu, 0)


@test_loop.number(
    "Pa/m",
    tolerance=0.02,
    hints="Go from the friction velocity to the wall stress, then balance the forces.",
    steps=r"""
    $\tau_w = \rho u_*^2$, so $\Delta p/L = 4\rho u_*^2/D$ = 4 × {rho} × ({u_star})² / {D:m}
    = {drop_per_metre}.

    *Check:* kg/m³ × m²/s² / m is Pa/m. This prediction, from the profile alone, is about 7% too
    high, because the log law is not exact near the axis. Lecture 11 adjusts its constants to fit
    experiments.
    """,
)
def drop_per_metre(rho, u_star, D):
    """By this model, how much pressure must the pump supply for each metre of the loop?"""
    return 4 * rho * u_star**2 / D


@test_loop.number(
    "µm",
    hints="The bumps must stay inside the sublayer.",
    steps=r"""
    $\varepsilon = 5\nu/u_*$ = 5 × {nu} / {u_star} = {finish}.

    *Check:* drawn tube (1.5 µm) passes easily, and galvanised steel (150 µm) fails.
    """,
)
def finish(nu, u_star):
    """What is the greatest roughness that you can allow for the wall?"""
    return 5 * nu / u_star
