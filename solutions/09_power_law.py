"""Sheet 09: Power-law fluids

Every fluid here obeys $\\tau = K\\dot\\gamma^n$, where $\\tau$ and $\\dot\\gamma$ are the sizes of
the shear stress and the shear rate. Every pipe is round, and is level unless a question says
otherwise. The flow is steady and fully developed. Take it to be laminar while the Metzner–Reed
Reynolds number is below 2300.
"""

from math import exp, log, log10, pi
from statistics import fmean, linear_regression

from pipelab import Given, Problem, slips

paint = Problem(
    """
    A wall paint has $K$ = {K}, $n$ = {n} and a density of {rho}. A brush moving at {U} shears a
    film of it {a} thick. Treat the film as Couette flow.

    ![A brush moves at speed U along a wall, and shears a film of paint of thickness a between
    them.](figures/09_paint.svg)
    """,
    title="Paint that spreads but does not drip",
    K=Given("6 Pa*s^0.5", low=4, high=9, step=0.5),
    n=Given("0.5"),
    U=Given("0.5 m/s", low=0.3, high=0.8, step=0.05),
    a=Given("0.1 mm", choices=[0.08, 0.1, 0.12, 0.15]),
    rho=Given("1300 kg/m^3", low=1200, high=1400, step=50),
)


@paint.intermediate("1/s")
def brush_rate(U, a):
    return U / a


@paint.number(
    "Pa",
    hints="The stress is the same all across the film, so the profile is still a straight line.",
    steps=r"""
    $\dot\gamma = U/a$ = {U} / {a:m} = {brush_rate}.

    $\tau = K\dot\gamma^n$ = {K} × ({brush_rate})^{n} = {brush_stress}.

    *Check:* the seconds in $K$ cancel those in $\dot\gamma^n$, and leave Pa.
    """,
)
def brush_stress(K, brush_rate, n):
    """What is the shear stress under the brush?"""
    return K * brush_rate**n


@paint.slip("brush_stress")
def consistency_for_viscosity(K, brush_rate):
    """$K$ was used as if it were a viscosity, so the index $n$ was left out."""
    return K * brush_rate


@paint.number(
    "Pa*s",
    hints="What viscosity would give a Newtonian liquid this stress at this shear rate?",
    steps=r"""
    $\tau/\dot\gamma$ = {brush_stress} / ({brush_rate}) = {brush_viscosity}.

    *Check:* this is about the viscosity of a light oil, so the paint is easy to spread.
    """,
)
def brush_viscosity(brush_stress, brush_rate):
    """What is the apparent viscosity there?"""
    return brush_stress / brush_rate


@paint.slip("brush_viscosity")
def slope_for_ratio(brush_viscosity, n):
    """The slope of the curve of stress against shear rate was used, instead of their ratio."""
    return n * brush_viscosity


@paint.intermediate("Pa")
def sag_stress(rho, a):
    return rho * 9.81 * a


@paint.intermediate("1/s")
def sag_rate(sag_stress, K, n):
    return (sag_stress / K) ** (1 / n)


@paint.slip("sag_rate")
def power_not_inverted(sag_stress, K, n):
    """The power $n$ was applied again, but it must be undone to find the shear rate."""
    return (sag_stress / K) ** n


@paint.number(
    "Pa*s",
    points=2,
    hints="This time you know the stress. Find the shear rate that it causes.",
    steps=r"""
    $\tau = \rho ga$ = {rho} × 9.81 m/s² × {a:m} = {sag_stress}.

    $\dot\gamma = (\tau/K)^{1/n}$ = ({sag_stress} / {K})^(1/{n}) = {sag_rate}, so
    $\tau/\dot\gamma$ = {sag_viscosity}.

    *Check:* the paint is far more viscous than under the brush, so it stays on the wall.
    """,
)
def sag_viscosity(sag_stress, sag_rate):
    r"""The brush is taken away, and the film stays on the vertical wall. Its weight puts a stress
    $\rho ga$ on the layer next to the wall, where $a$ is the film's thickness and $g$ = 9.81 m/s².
    What is the apparent viscosity of that layer?"""
    return sag_stress / sag_rate


@paint.choice(
    {
        "a": "easier to brush fast, and slower to run down the wall",
        "b": "harder to brush fast, and quicker to run down the wall",
        "c": "harder to brush fast, and slower to run down the wall",
        "d": "easier to brush fast, and quicker to run down the wall",
    },
    why={
        "a": "With $n > 1$, does $K\\dot\\gamma^{n-1}$ rise or fall as the shear rate grows?",
        "c": "The two curves cross at 1 s⁻¹, and the hanging film shears more slowly than that.",
        "d": "The two curves cross at 1 s⁻¹, and the brush shears far faster than that.",
    },
    hints="Sketch the apparent viscosity against the shear rate for both paints.",
    steps=r"""
    The apparent viscosity $K\dot\gamma^{n-1}$ now rises with the shear rate. The new paint is more
    viscous than the first above 1 s⁻¹, and less viscous below it.

    *Check:* the brush shears at {brush_rate} and the hanging film at {sag_rate}. One is above 1
    s⁻¹, and the other is below it.
    """,
)
def thickening():
    """Another paint has the same apparent viscosity at a shear rate of 1 s⁻¹, but $n = 1.5$. How
    does it compare with the first paint?"""
    return "b"


@paint.formula(
    ranges={"n": (0.4, 1.6), "g": [9.81]},
    tolerance=0.003,
    points=2,
    hints=[
        "At a distance $y$ from the wall, the stress holds up all the paint that is further out.",
        "Find the shear rate at $y$, and integrate it from the wall to the surface.",
    ],
    steps=r"""
    At a distance $y$ from the wall, the stress holds up a layer of thickness $a - y$. So
    $\tau = \rho g(a - y)$, and $du/dy = (\rho g/K)^{1/n}(a - y)^{1/n}$. Integrate from the wall,
    where $u = 0$, to $y = a$:

    $$u = \frac{n}{n+1}\left(\frac{\rho g}{K}\right)^{1/n} a^{1+1/n}.$$

    *Check:* $n = 1$ and $K = \mu$ give $\rho ga^2/(2\mu)$, the result for a Newtonian film.
    """,
)
def running_film(rho, g, a, K, n):
    """A film of any power-law fluid runs steadily down a vertical wall under its own weight. The
    air exerts no stress on it. Derive the speed of the film's outer surface."""
    return n / (n + 1) * a * (rho * g * a / K) ** (1 / n)


@paint.slip("running_film")
def uniform_stress(rho, g, a, K, n):
    """The stress at the wall was used across the whole film, but it falls towards the surface."""
    return a * (rho * g * a / K) ** (1 / n)


rheometer = Problem(
    r"""
    A rheometer (a rotating viscometer) gives these readings for a salad dressing.

    | Shear rate | Shear stress |
    |---|---|
    | {rate_1} | {tau_1} |
    | {rate_2} | {tau_2} |
    | {rate_3} | {tau_3} |
    | {rate_4} | {tau_4} |

    Fit a power law to all four readings. Use a least-squares straight line of $\ln\tau$ against
    $\ln\dot\gamma$. When the dressing is poured, it is sheared at {rate}.
    """,
    title="Fitting K and n",
    rate_1=Given("5 1/s"),
    rate_2=Given("20 1/s"),
    rate_3=Given("100 1/s"),
    rate_4=Given("400 1/s"),
    tau_1=Given("12.5 Pa", low=10, high=16, step=0.5),
    tau_2=Given("22.5 Pa", low=18, high=28, step=0.5),
    tau_3=Given("43 Pa", low=34, high=54, step=1),
    tau_4=Given("73 Pa", low=58, high=98, step=1),
    rate=Given("50 1/s", choices=[40, 50, 60, 150, 200, 250]),
)


@rheometer.number(
    points=2,
    hints=[
        "Take the logarithm of the power law. Which of its constants is the slope?",
        "`numpy.polyfit(x, y, 1)` returns a slope and an intercept. Give it plain numbers.",
    ],
    steps=r"""
    $\ln\tau = \ln K + n\ln\dot\gamma$ is a straight line. With $x = \ln\dot\gamma$ and
    $y = \ln\tau$ in SI, its least-squares slope is

    $$n = \frac{\sum (x - \bar x)(y - \bar y)}{\sum (x - \bar x)^2},$$

    which for these readings is {n}.

    *Check:* the first and last readings alone give ln({tau_4} / {tau_1}) / ln 80 = {end_slope}.
    """,
)
def n(rate_1, rate_2, rate_3, rate_4, tau_1, tau_2, tau_3, tau_4):
    """What is the index $n$?"""
    x = [log(rate) for rate in (rate_1, rate_2, rate_3, rate_4)]
    y = [log(tau) for tau in (tau_1, tau_2, tau_3, tau_4)]
    return linear_regression(x, y).slope


@rheometer.slip("n")
def axes_swapped(n):
    """The axes were swapped. The stress belongs on the vertical axis."""
    return 1 / n


@rheometer.intermediate()
def end_slope(rate_1, rate_4, tau_1, tau_4):
    return log(tau_4 / tau_1) / log(rate_4 / rate_1)


@rheometer.intermediate()
def mean_x(rate_1, rate_2, rate_3, rate_4):
    return fmean(log(rate) for rate in (rate_1, rate_2, rate_3, rate_4))


@rheometer.intermediate()
def mean_y(tau_1, tau_2, tau_3, tau_4):
    return fmean(log(tau) for tau in (tau_1, tau_2, tau_3, tau_4))


@rheometer.number(
    "Pa*s^n",
    tolerance=0.02,
    points=2,
    hints="What does the intercept of your line represent?",
    steps=r"""
    The line passes through the mean of the points, so $\ln K = \bar y - n\bar x$
    = {mean_y} − {n} × {mean_x}, and $K$ = {K} Pa·sⁿ.

    *Check:* $K$ is the stress at 1 s⁻¹, so it must be below the first reading, {tau_1}.
    """,
)
def K(mean_y, n, mean_x):
    """What is the consistency $K$?"""
    return exp(mean_y - n * mean_x)


@rheometer.slip("K")
def intercept_for_consistency(K):
    """The intercept itself was given, but it is a logarithm."""
    return log(K)


@rheometer.slip("K")
def common_intercept_for_consistency(K):
    """The intercept of a line in log₁₀ was given, but it is still a logarithm."""
    return log10(K)


@rheometer.require
def readings_scatter_a_little(K, n, rate_1, rate_2, rate_3, rate_4, tau_1, tau_2, tau_3, tau_4):
    readings = (rate_1, tau_1), (rate_2, tau_2), (rate_3, tau_3), (rate_4, tau_4)
    return 0.005 < max(abs(tau / (K * rate**n) - 1) for rate, tau in readings) < 0.03


@rheometer.number(
    "Pa",
    tolerance=0.02,
    hints="Use the law that you have fitted, with the shear rate in s⁻¹.",
    steps=r"""
    $\tau = K\dot\gamma^n$ = {K} Pa·sⁿ × ({rate})^{n} = {predicted}.

    *Check:* it lies between the readings on either side of that shear rate.
    """,
)
def predicted(K, rate, n):
    """What stress does your fit predict when the dressing is poured?"""
    return K * rate**n


@rheometer.text(
    hints="What does your fit say about the apparent viscosity as the shear rate falls?"
)
def at_rest():
    """A colleague wants to use your fit to find how fast a herb flake sinks in the bottle, at a
    shear rate near 0.0001 s⁻¹. What would you tell them, in two or three sentences?"""
    return """
    The fit describes only the range that was measured, and this shear rate is over 10,000 times
    smaller than the lowest reading. With n < 1, the law's apparent viscosity grows without limit as
    the shear rate falls. A real dressing reaches a constant viscosity, or shows a yield stress. So
    we should measure at low shear rates instead.
    """


puree = Problem(
    "Apple purée with $K$ = {K}, $n$ = {n} and a density of {rho} is pumped along {L} of pipe with "
    "a diameter of {D}. The pressure falls by {dp}. The whole pipe is level. Only in the "
    "last question is its outlet raised, by {rise}.",
    title="Purée in a pipe",
    K=Given("20 Pa*s^0.4", low=16, high=24, step=1),
    n=Given("0.4"),
    rho=Given("1100 kg/m^3"),
    L=Given("20 m", low=15, high=30, step=5),
    D=Given("50 mm", choices=[40, 50, 65]),
    dp=Given("200 kPa", low=150, high=300, step=10),
    rise=Given("5 m", choices=[3, 4, 5, 6]),
)
puree.watch_for(slips.peak_for_mean("speed", ratio=2.2 / 1.4))


@puree.number(
    "Pa",
    hints="Balance the forces on all the purée in the pipe. Does the kind of fluid matter?",
    steps=r"""
    $\tau_w = \Delta p\,D/(4L)$ = {dp:Pa} × {D:m} / (4 × {L}) = {wall_stress}.

    *Check:* neither $K$ nor $n$ appears. A force balance holds for any fluid.
    """,
)
def wall_stress(dp, D, L):
    """How large is the shear stress at the wall?"""
    return dp * D / (4 * L)


@puree.number(
    "1/s",
    hints="The power law holds at every point, including the wall.",
    steps=r"""
    $\dot\gamma_w = (\tau_w/K)^{1/n}$ = ({wall_stress} / {K})^(1/{n}) = {wall_rate}.

    *Check:* food in pipes usually has a shear rate of tens or hundreds per second.
    """,
)
def wall_rate(wall_stress, K, n):
    """How large is the shear rate at the wall?"""
    return (wall_stress / K) ** (1 / n)


@puree.slip("wall_rate")
def consistency_for_viscosity(wall_stress, K):
    """$K$ was used as if it were a viscosity, so the index $n$ was left out."""
    return wall_stress / K


@puree.require
def runs_at_a_usual_rate(wall_rate):
    return 40 < wall_rate < 300


@puree.function(
    "m/s",
    ranges={"r": (0, "R"), "R": (0.01, 0.04), "G": (4e3, 8e3), "K": (15, 25), "n": (0.4, 1.6)},
    profile="r",
    points=2,
    hints=[
        "The stress at radius $r$ is $Gr/2$. What shear rate does that cause?",
        "Integrate the shear rate from $r$ out to the wall, where $u = 0$.",
    ],
    steps=r"""
    The stress is $Gr/2$, so $-du/dr = (Gr/2K)^{1/n}$. Integrate from $r$ to the wall:

    $$u = \frac{n}{n+1}\left(\frac{G}{2K}\right)^{1/n}\left(R^{1+1/n} - r^{1+1/n}\right).$$

    *Check:* $n = 1$ and $K = \mu$ give the parabola $G(R^2 - r^2)/(4\mu)$.
    """,
)
def velocity(r, R, G, K, n):
    """Write a function for the laminar velocity of any power-law fluid at radius `r`, in a pipe of
    radius `R` with $G = -dp/dx$."""
    power = 1 + 1 / n
    return (G / (2 * K)) ** (1 / n) * (R**power - r**power) / power


@puree.slip("velocity")
def parabola_kept(r, R, G, K, n):
    """The profile was given the shape of a parabola, which holds only for $n = 1$."""
    return (G * R / (2 * K)) ** (1 / n) * R * n / (n + 1) * (1 - (r / R) ** 2)


@puree.formula(
    ranges={"n": (0.2, 2)},
    points=2,
    hints=[
        "Write the profile as $u_\\mathrm{max}$ times a function of $s = r/R$.",
        "The mean over the circle is the integral of $2su$ from $s = 0$ to 1.",
    ],
    steps=r"""
    With $s = r/R$ the profile is $u = u_\mathrm{max}(1 - s^{1+1/n})$. Sum over the rings:

    $$\frac{V}{u_\mathrm{max}} = \int_0^1 2s(1 - s^{1+1/n})\,ds = 1 - \frac{2n}{3n+1}
    = \frac{n+1}{3n+1}.$$

    The ratio asked for is the reciprocal of this.

    *Check:* it is 2 for $n = 1$, and it tends to 1 as $n \to 0$, when the profile is flat.
    """,
)
def peak_over_mean(n):
    r"""Average your profile over the cross-section. What is $u_\mathrm{max}/V$ for any $n$?"""
    return (3 * n + 1) / (n + 1)


@puree.slip("peak_over_mean")
def ratio_upside_down(peak_over_mean):
    """The mean was divided by the peak, instead of the peak by the mean."""
    return 1 / peak_over_mean


@puree.slip("peak_over_mean")
def averaged_along_a_diameter(n):
    """The speed was averaged along a diameter. The outer rings have more area, so they must count
    for more."""
    return (2 * n + 1) / (n + 1)


@puree.number(
    "m/s",
    hints="Find the speed on the axis, then use your ratio.",
    steps=r"""
    On the axis $u_\mathrm{max} = \dot\gamma_w R\,n/(n+1)$, so $V = \dot\gamma_w R\,n/(3n+1)$
    = {wall_rate} × ({D:m} / 2) × {n} / (3 × {n} + 1) = {speed}.

    *Check:* the Metzner–Reed number is $8\rho V^2/\tau_w$ = {Re}, so the flow is laminar.
    """,
)
def speed(wall_rate, D, n):
    """What is the purée's mean velocity?"""
    return wall_rate * (D / 2) * n / (3 * n + 1)


@puree.slip("speed")
def newtonian_wall_rate(wall_rate, D):
    """The shear rate at the wall was taken as $8V/D$. That holds only for a Newtonian fluid."""
    return wall_rate * D / 8


@puree.intermediate()
def Re(rho, speed, wall_stress):
    return 8 * rho * speed**2 / wall_stress


@puree.require
def stays_laminar_at_twice_the_drop(Re, n):
    return Re * 2 ** (2 / n - 1) < 1800


@puree.choice(
    {"a": "about 1.3", "b": "exactly 2", "c": "about 2.5", "d": "about 5.7"},
    why={
        "a": "That is how the pressure drop grows when the *flow* is doubled.",
        "b": (
            "That holds for a Newtonian fluid. This one becomes less viscous as it is pushed "
            "harder."
        ),
        "c": "That is $1/n$ itself, but the flow rate has $1/n$ as a power.",
    },
    hints="With what power of the wall stress does the speed vary?",
    steps=r"""
    $Q \propto \Delta p^{1/n}$, and $2^{1/0.4} = 5.66$.

    *Check:* the flow more than doubles, because the faster purée is also less viscous.
    """,
)
def doubled():
    """The pressure drop is doubled, and the flow stays laminar. By what factor does the flow rate
    grow?"""
    return "d"


@puree.formula(
    ranges={"n": (0.2, 2)},
    hints="Write $u/u_\\mathrm{max}$ in terms of $r/R$, and set it equal to $V/u_\\mathrm{max}$.",
    steps=r"""
    With $s = r/R$, the speed equals the mean where $1 - s^{1+1/n} = (n+1)/(3n+1)$. So
    $s^{(n+1)/n} = 2n/(3n+1)$, and

    $$s = \left(\frac{2n}{3n+1}\right)^{n/(n+1)}.$$

    *Check:* $n = 1$ gives $1/\sqrt{2}$, as for the parabola.
    """,
)
def probe_radius(n):
    """A probe must read the mean velocity directly. At what value of $r/R$ should it be, for any
    $n$?"""
    return (2 * n / (3 * n + 1)) ** (n / (n + 1))


@puree.slip("probe_radius")
def measured_from_the_wall(probe_radius):
    """The distance was measured from the wall, but $r$ starts at the axis."""
    return 1 - probe_radius


@puree.intermediate("kPa")
def driving_drop(dp, rho, rise):
    return dp - rho * 9.81 * rise


@puree.slip("driving_drop")
def lift_left_out(dp):
    """The weight of the purée was left out."""
    return dp


@puree.slip("driving_drop")
def downhill_for_uphill(dp, rho, rise):
    """The weight of the purée was made to help the flow, but the purée is going up."""
    return dp + rho * 9.81 * rise


@puree.number(
    "m/s",
    points=2,
    hints=[
        "Part of the pressure drop now lifts the purée. Only the rest works against friction.",
        "Scale your mean velocity in the level pipe. Which power of the drop do you need?",
    ],
    steps=r"""
    The drop in the modified pressure is $\Delta p - \rho g\,\Delta z$
    = {dp:Pa} − {rho} × 9.81 m/s² × {rise} = {driving_drop}.

    $V \propto G^{1/n}$, so $V$ = {speed} × ({driving_drop} / {dp})^(1/{n}) = {uphill_speed}.

    *Check:* the speed falls by a larger factor than the drop, because the slower purée is more
    viscous.
    """,
)
def uphill_speed(speed, driving_drop, dp, n):
    """The outlet is now raised, and the pressure still falls by the amount in the statement.
    What is the mean velocity? Take $g$ = 9.81 m/s²."""
    return speed * (driving_drop / dp) ** (1 / n)


@puree.slip("uphill_speed")
def newtonian_scaling(speed, driving_drop, dp):
    """The speed was taken to be proportional to the drop. That holds only for $n = 1$."""
    return speed * driving_drop / dp


tube = Problem(
    r"""
    A hair gel is tested in laminar flow through a tube {L} long with a diameter of {D}. A flow of
    {Q_1} needs a pressure drop of {dp_1}, and a flow of {Q_2} needs {dp_2}. Tube readings are
    described by $\tau_w = K'(8V/D)^n$, where $V$ is the mean velocity.

    The factory will pump {Q} of the gel, in laminar flow, along a pipe with a diameter of
    {D_plant}.

    ![Gel flows at a rate Q through a tube of length L and diameter D. A gauge measures the pressure
    drop between its ends.](figures/09_tube.svg)
    """,
    title="K′ is not K",
    L=Given("0.5 m", choices=[0.4, 0.5, 0.6]),
    D=Given("4 mm", choices=[4, 5]),
    Q_1=Given("0.2 mL/s", choices=[0.2, 0.25, 0.3]),
    dp_1=Given("40 kPa", low=30, high=50, step=2),
    Q_2=Given("2 mL/s", choices=[2, 2.5, 3]),
    dp_2=Given("90 kPa", low=70, high=120, step=2),
    Q=Given("0.5 L/s", low=0.4, high=0.8, step=0.05),
    D_plant=Given("40 mm", choices=[32, 40, 50]),
)


@tube.number(
    hints=(
        "In one tube, the wall stress is proportional to the pressure drop, and $8V/D$ is "
        "proportional to the flow rate."
    ),
    steps=r"""
    $\Delta p \propto Q^n$, so $n$ = ln({dp_2} / {dp_1}) / ln({Q_2} / {Q_1}) = {n}.

    *Check:* it is below 1, because the pressure drop grew by a smaller factor than the flow. The
    gel is shear-thinning.
    """,
)
def n(dp_1, dp_2, Q_1, Q_2):
    """What is the index $n$?"""
    return log(dp_2 / dp_1) / log(Q_2 / Q_1)


@tube.slip("n")
def axes_swapped(n):
    """The ratio of the two logarithms was taken upside down."""
    return 1 / n


@tube.require
def thins_like_a_gel(n):
    return 0.28 < n < 0.5


@tube.intermediate("Pa")
def stress_1(dp_1, D, L):
    return dp_1 * D / (4 * L)


@tube.intermediate("1/s")
def nominal_1(Q_1, D):
    return 32 * Q_1 / (pi * D**3)


@tube.number(
    "Pa*s^n",
    tolerance=0.02,
    hints="Calculate $\\tau_w$ and $8V/D$ in SI for either run.",
    steps=r"""
    In the first run $\tau_w = \Delta p\,D/(4L)$ = {dp_1:Pa} × {D:m} / (4 × {L}) = {stress_1}, and
    $8V/D = 32Q/(\pi D^3)$ = 32 × {Q_1:m^3/s} / (π × ({D:m})³) = {nominal_1}.

    $K'$ = {stress_1} / ({nominal_1})^{n} = {K_prime} Pa·sⁿ.

    *Check:* the second run gives the same value.
    """,
)
def K_prime(stress_1, nominal_1, n):
    """What is the pipe coefficient $K'$?"""
    return stress_1 / nominal_1**n


@tube.formula(
    ranges={"n": (0.2, 2), "V": (0.1, 2), "D": (0.004, 0.05)},
    hints="Differentiate the profile at $r = R$, then replace the peak velocity by the mean.",
    steps=r"""
    From $u = u_\mathrm{max}(1 - (r/R)^{1+1/n})$, the slope at the wall has the size
    $(1 + 1/n)\,u_\mathrm{max}/R$. With $u_\mathrm{max} = V(3n+1)/(n+1)$ and $R = D/2$,

    $$\dot\gamma_w = \frac{3n+1}{4n}\,\frac{8V}{D}.$$

    *Check:* it is $8V/D$ for $n = 1$, and it is larger for the flatter profile of a shear-thinning
    fluid.
    """,
)
def true_rate(n, V, D):
    """Find the size of the true shear rate at the wall, for any power-law fluid with mean velocity
    $V$."""
    return (3 * n + 1) / (4 * n) * 8 * V / D


@tube.slip("true_rate")
def newtonian_wall_rate(V, D):
    """The slope of a parabola was used, but this profile depends on $n$."""
    return 8 * V / D


@tube.intermediate()
def correction(n):
    return (3 * n + 1) / (4 * n)


@tube.number(
    "Pa*s^n",
    tolerance=0.02,
    points=2,
    hints="Write the same wall stress twice: with $K'$ and $8V/D$, and with $K$ and the true rate.",
    steps=r"""
    $K\dot\gamma_w^n = K'(8V/D)^n$, and the true rate is $(3n+1)/(4n)$ = {correction} times $8V/D$.

    So $K$ = {K_prime} Pa·sⁿ / {correction}^{n} = {K} Pa·sⁿ.

    *Check:* it is below $K'$, because the same stress belongs to a higher shear rate.
    """,
)
def K(K_prime, correction, n):
    """What consistency $K$ would a rheometer find for this gel?"""
    return K_prime / correction**n


@tube.slip("K")
def pipe_coefficient_for_consistency(K_prime):
    """$K'$ was given instead of $K$. $K'$ belongs with $8V/D$, and $K$ with the true shear rate."""
    return K_prime


@tube.slip("K")
def correction_upside_down(K_prime, correction, n):
    """The correction factor was used upside down."""
    return K_prime * correction**n


@tube.slip("K")
def correction_without_its_power(K_prime, correction):
    """The correction factor was not raised to a power together with the shear rate."""
    return K_prime / correction


@tube.intermediate("1/s")
def plant_nominal(Q, D_plant):
    return 32 * Q / (pi * D_plant**3)


@tube.require
def plant_is_within_the_tested_range(plant_nominal, nominal_1, Q_1, Q_2):
    return 1.2 < plant_nominal / nominal_1 < 0.8 * Q_2 / Q_1


@tube.intermediate("Pa")
def plant_stress(K_prime, plant_nominal, n):
    return K_prime * plant_nominal**n


@tube.slip("plant_stress")
def consistency_for_pipe_coefficient(K, plant_nominal, n):
    """$K$ was used with $8V/D$. Each coefficient has its own shear rate."""
    return K * plant_nominal**n


@tube.number(
    "kPa/m",
    tolerance=0.02,
    points=2,
    hints="The relation between $\\tau_w$ and $8V/D$ is the same in every diameter.",
    steps=r"""
    $8V/D = 32Q/(\pi D^3)$ = 32 × {Q:m^3/s} / (π × ({D_plant:m})³) = {plant_nominal}.

    $\tau_w = K'(8V/D)^n$ = {K_prime} Pa·sⁿ × ({plant_nominal})^{n} = {plant_stress}, so
    $G = 4\tau_w/D$ = 4 × {plant_stress} / {D_plant:m} = {plant_gradient}.

    *Check:* this $8V/D$ lies between those of the two runs, so nothing has been extrapolated.
    """,
)
def plant_gradient(plant_stress, D_plant):
    """By how much will the pressure fall in each metre of the factory's pipe?"""
    return 4 * plant_stress / D_plant


mud = Problem(
    """
    A drilling mud has a consistency $K$ = {K}, an index $n$ = {n} and a density of {rho}. It is
    pumped at {Q} along {L} of pipe with a diameter of {D}. Sometimes the flow is raised to {Q_high}
    to flush (clean) the pipe.

    1 lbf/ft² is 47.88 Pa, 1 lbm per US gallon is 119.8 kg/m³, 1 gpm is 6.309×10⁻⁵ m³/s, 1 ft is
    12 in or 0.3048 m, and 1 psi is 6895 Pa.
    """,
    title="Drilling mud, in US units",
    K=Given("0.03 lbf*s^0.5/ft^2", low=0.024, high=0.04, step=0.002),
    n=Given("0.5"),
    rho=Given("10 lbm/gal", low=9, high=12, step=0.5),
    Q=Given("150 gpm", low=100, high=200, step=10),
    L=Given("1000 ft", low=600, high=1500, step=100),
    D=Given("4 in", choices=[3.5, 4, 4.5]),
    Q_high=Given("600 gpm", low=500, high=700, step=25),
)


@mud.intermediate("m/s")
def V(Q, D):
    return Q / (pi * D**2 / 4)


@mud.intermediate("Pa*s^0.5")
def K_prime(K, n):
    return K * ((3 * n + 1) / (4 * n)) ** n


@mud.slip("K_prime")
def consistency_for_pipe_coefficient(K):
    """$K$ was used where the pipe coefficient $K'$ belongs."""
    return K


@mud.number(
    points=2,
    hints=["Convert to SI, and find the mean velocity.", "Does this number use $K$ or $K'$?"],
    steps=r"""
    $V = 4Q/(\pi D^2)$ = 4 × {Q:m^3/s} / (π × ({D:m})²) = {V}, and
    $K' = K((3n+1)/4n)^n$ = {K:Pa*s^0.5} × √1.25 = {K_prime}.

    $\mathrm{Re_{MR}} = \rho V^{2-n}D^n/(8^{n-1}K')$
    = {rho:kg/m^3} × ({V})^1.5 × √({D:m}) × √8 / ({K_prime}) = {Re}.

    *Check:* it is below 2300, so the flow is laminar.
    """,
)
def Re(rho, V, D, n, K_prime):
    """What is the Metzner–Reed Reynolds number at the usual flow rate?"""
    return rho * V ** (2 - n) * D**n / (8 ** (n - 1) * K_prime)


@mud.slip("Re")
def consistency_for_viscosity(rho, V, D, K):
    """$K$ was used as if it were a viscosity. The result is then not a pure number."""
    return rho * V * D / K


@mud.require
def stays_laminar(Re):
    return Re < 1600


@mud.intermediate("Pa")
def wall_stress(rho, V, Re):
    return 8 * rho * V**2 / Re


@mud.number(
    "psi",
    points=2,
    hints="Find the wall stress, from $K'$ or from your Reynolds number, then balance the forces.",
    steps=r"""
    The Metzner–Reed number is defined so that laminar flow has
    $\tau_w = 8\rho V^2/\mathrm{Re_{MR}}$, which is $f = 64/\mathrm{Re_{MR}}$. So $\tau_w$ = 8 ×
    {rho:kg/m^3} × ({V})² / {Re} = {wall_stress}.

    $\Delta p = 4\tau_w L/D$ = 4 × {wall_stress} × {L:m} / {D:m} = {drop:kPa} = {drop}.

    *Check:* $K'(8V/D)^n$ gives the same wall stress.
    """,
)
def drop(wall_stress, L, D):
    """What is the pressure drop at that flow rate?"""
    return 4 * wall_stress * L / D


@mud.intermediate()
def high_Re(Re, Q_high, Q, n):
    return Re * (Q_high / Q) ** (2 - n)


@mud.require
def turns_turbulent(high_Re):
    return high_Re > 6000


@mud.choice(
    {
        "a": "it is right, for a fluid with this index",
        "b": "it is too high, because the mud is shear-thinning",
        "c": "it is too low, because its formula no longer holds",
        "d": "it is too low, because the drop is proportional to the flow rate",
    },
    why={
        "a": "The power is the right one for $n = 0.5$, but what else does that law assume?",
        "b": "The square root already allows for the thinning. What else does that law assume?",
        "d": "That is the law for a Newtonian liquid in laminar flow.",
    },
    points=2,
    hints="Repeat at the new flow rate every check that you made at the old one.",
    steps=r"""
    $\mathrm{Re_{MR}} \propto Q^{2-n}$, so it rises to {Re} × ({Q_high} / {Q})^1.5 = {high_Re}.
    The flow is turbulent, and loses more than any laminar formula says.

    *Check:* it grows faster than the flow rate, because the faster mud is less viscous.
    """,
)
def flushing():
    """To estimate the pressure drop while flushing, an engineer multiplies your answer by the
    square root of the ratio of the flow rates. Is that estimate right?"""
    return "c"


needle = Problem(
    """
    A printer for living tissue places cells in a gel with $K$ = {K} and $n$ = {n}. It must deliver
    {Q} through a needle {L} long, in laminar flow. A finer needle prints finer detail, but the
    cells are harmed wherever the shear stress exceeds {tau_max}. The printer can supply a pressure
    drop of {dp_max} at most.

    ![A piston pushes gel from a wide barrel through a needle of length L and diameter D, at a flow
    rate Q.](figures/09_needle.svg)
    """,
    title="Design a needle for printing cells",
    K=Given("150 Pa*s^0.25", low=120, high=200, step=10),
    n=Given("0.25"),
    Q=Given("4 µL/s", low=2, high=8, step=0.5),
    L=Given("25 mm", choices=[13, 19, 25]),
    tau_max=Given("1 kPa", low=0.8, high=1.3, step=0.1),
    dp_max=Given("200 kPa", low=100, high=250, step=10),
)


@needle.intermediate("1/s")
def wall_rate(tau_max, K, n):
    return (tau_max / K) ** (1 / n)


@needle.number(
    "µm",
    points=2,
    hints=[
        "Where is the stress greatest, and what shear rate may the gel have there?",
        "Write the true shear rate at the wall in terms of $Q$ and $D$. A microlitre is 1 mm³.",
    ],
    steps=r"""
    The stress peaks at the wall, where the shear rate may be
    $\dot\gamma_w = (\tau_w/K)^{1/n}$ = ({tau_max:Pa} / {K})⁴ = {wall_rate}.

    $\dot\gamma_w = \frac{3n+1}{4n}\,\frac{32Q}{\pi D^3}$, and the first fraction is 1.75, so
    $D$ = ∛(1.75 × 32 × {Q:m^3/s} / (π × {wall_rate})) = {safe_bore}.

    *Check:* it is a few tenths of a millimetre, like a medical needle.
    """,
)
def safe_bore(n, Q, wall_rate):
    """Ignore the printer's limit for now. What is the smallest diameter that harms no cells?"""
    return ((3 * n + 1) / (4 * n) * 32 * Q / (pi * wall_rate)) ** (1 / 3)


@needle.slip("safe_bore")
def newtonian_wall_rate(Q, wall_rate):
    """The shear rate at the wall was taken as $8V/D$. That holds only for a Newtonian fluid."""
    return (32 * Q / (pi * wall_rate)) ** (1 / 3)


@needle.require
def is_a_real_needle(safe_bore):
    return 200e-6 < safe_bore < 600e-6


@needle.number(
    "kPa",
    hints="You already know the wall stress in this needle.",
    steps=r"""
    $\Delta p = 4\tau_w L/D$ = 4 × {tau_max} × {L} / {safe_bore:mm} = {pressure}.

    *Check:* this is a few times atmospheric pressure, which compressed air can supply.
    """,
)
def pressure(tau_max, L, safe_bore):
    """What pressure drop does that needle need?"""
    return 4 * tau_max * L / safe_bore


@needle.formula(
    ranges={"n": (0.2, 2)},
    hints=(
        "At a fixed $Q$, find how the diameter changes the shear rate, then the stress, and "
        "then the pressure drop."
    ),
    steps=r"""
    At a fixed flow rate $\dot\gamma_w \propto D^{-3}$, so $\tau_w \propto D^{-3n}$ and
    $\Delta p = 4\tau_w L/D \propto D^{-(3n+1)}$. So $m = 3n + 1$.

    *Check:* $n = 1$ gives the fourth power of Hagen–Poiseuille.
    """,
)
def exponent(n):
    r"""For a given fluid, flow rate and length, $\Delta p \propto 1/D^m$. Find $m$ for any $n$."""
    return 3 * n + 1


@needle.slip("exponent")
def exponent_of_the_flow_rate(n):
    """The power was found for the flow rate at a fixed pressure drop, not for the pressure drop at
    a fixed flow rate."""
    return 3 + 1 / n


@needle.require
def pressure_is_the_tighter_limit(pressure, dp_max):
    return 1.3 < pressure / dp_max < 2.5


@needle.number(
    "µm",
    points=3,
    hints=[
        (
            "Can the printer supply the pressure that your needle needs? If not, must the "
            "needle be wider or narrower?"
        ),
        "Scale from that needle with your exponent, then check the stress again.",
    ],
    steps=r"""
    The first needle needs {pressure}, which is too much, so the pressure sets the diameter. With
    $m = 3n + 1$ = 1.75,

    $D$ = {safe_bore} × ({pressure} / {dp_max})^(1/1.75) = {bore}.

    *Check:* the wall stress is now $\Delta p\,D/(4L)$ = {final_stress}, safely below {tau_max}.
    """,
)
def bore(safe_bore, pressure, dp_max, n):
    """What is the smallest diameter that meets every requirement, including the printer's limit?"""
    return safe_bore * max(1, pressure / dp_max) ** (1 / (3 * n + 1))


@needle.slip("bore")
def fourth_power_law(safe_bore, pressure, dp_max):
    """The fourth power of the Hagen–Poiseuille law was used, but it holds only for $n = 1$."""
    return safe_bore * (pressure / dp_max) ** (1 / 4)


@needle.slip("bore")
def stress_held_at_its_limit(tau_max, L, dp_max):
    """The wall stress was kept at its limit. At the same flow, a wider needle has a lower
    stress."""
    return 4 * tau_max * L / dp_max


@needle.slip("bore")
def pressure_limit_left_out(safe_bore):
    """The printer's limit on the pressure drop was left out."""
    return safe_bore


@needle.intermediate("kPa")
def final_stress(dp_max, bore, L):
    return dp_max * bore / (4 * L)
