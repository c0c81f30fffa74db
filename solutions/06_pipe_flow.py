"""Sheet 06: Laminar pipe flow

Every pipe here is straight, round and level, and its flow is steady and fully developed. Take a
pipe flow to be laminar below Re = 2300.
"""

from math import pi, sqrt

from pipelab import Given, Problem, slips

profile = Problem(
    """
    A heavy oil is pumped in laminar flow along a pipe with a diameter of {D}. A probe on the axis
    measures a velocity of {u_max}. A second probe is {y} from the wall.

    ![One probe is on the axis, and one is y from the wall.](figures/06_probes.svg)
    """,
    title="Reading a parabola",
    D=Given("200 mm", low=150, high=300, step=25),
    u_max=Given("15 m/s", low=6, high=16, step=0.5),
    y=Given("40 mm", low=15, high=30, step=5),
)
profile.watch_for(slips.peak_for_mean("speed"))


@profile.number(
    "m/s",
    hints="The profile is a parabola. In a round pipe, how does its mean compare with its peak?",
    steps=r"""
    For the parabolic profile $V = u_\mathrm{max}/2$ = {u_max} / 2 = {speed}.

    *Check:* the fluid at the wall is at rest, so the mean must lie below the peak.
    """,
)
def speed(u_max):
    """What is the mean velocity?"""
    return u_max / 2


@profile.formula(
    ranges={"R": (0.01, 0.2)},
    hints=["Write $u(r)$ in terms of $V$, $r$ and $R$.", "Set $u = V$, and $V$ cancels."],
    steps=r"""
    Put $u = V$ in $u = 2V(1 - r^2/R^2)$. Then $1 - r^2/R^2 = 1/2$, so $r = R/\sqrt{2}$.

    *Check:* this circle encloses exactly half the cross-section, at any viscosity or speed.
    """,
)
def mean_radius(R):
    """In any laminar pipe flow of radius $R$, at what radius does the local velocity equal the
    mean?"""
    return R / sqrt(2)


@profile.slip("mean_radius")
def linear_profile(R):
    """The speed was taken to fall in a straight line from its peak to the wall. The profile is a
    parabola."""
    return R / 2


@profile.number(
    "mm",
    hints="Use your formula. Were you given the radius or the diameter?",
    steps=r"""
    $r = R/\sqrt{2}$ = ({D} / 2) / √2 = {radius}.

    *Check:* that is about seven tenths of the way from the axis to the wall.
    """,
)
def radius(D):
    """How far from the axis is that place in this pipe?"""
    return D / 2 / sqrt(2)


@profile.intermediate("mm")
def r_probe(D, y):
    return D / 2 - y


@profile.number(
    "m/s",
    hints="In the profile, $r$ is measured from the axis.",
    steps=r"""
    The probe is at $r = R - y$ = {D} / 2 − {y} = {r_probe}.

    $u = u_\mathrm{max}(1 - r^2/R^2)$ = {u_max} × (1 − (2 × {r_probe} / {D})²) = {near_wall}.

    *Check:* it lies between zero at the wall and {u_max} on the axis.
    """,
)
def near_wall(u_max, r_probe, D):
    """What does the second probe read?"""
    return u_max * (1 - (2 * r_probe / D) ** 2)


@profile.slip("r_probe")
def wall_distance_for_radius(y):
    """The distance from the wall was used as $r$, which is measured from the axis."""
    return y


oil_line = Problem(
    "A transfer line {L} long with a diameter of {D} carries {Q} of oil. The oil's viscosity is "
    "{mu} and its density is {s} times that of water (1000 kg/m³).",
    title="An oil transfer line",
    mu=Given("0.1 Pa*s", low=0.08, high=0.2, step=0.01),
    s=Given("0.9", low=0.85, high=0.93, step=0.01),
    Q=Given("3.5 L/s", low=2, high=4, step=0.1),
    L=Given("300 m", low=150, high=400, step=50),
    D=Given("50 mm", low=40, high=65, step=5),
)
oil_line.watch_for(slips.peak_for_mean("speed"))


@oil_line.number(
    "m/s",
    hints="The flow rate is the mean velocity times the area of the cross-section.",
    steps=r"""
    $V = 4Q/(\pi D^2)$ = 4 × {Q:m^3/s} / (π × ({D:m})²) = {speed}.

    *Check:* the velocity in an oil line is usually between 0.5 m/s and a few metres per second.
    """,
)
def speed(Q, D):
    """What is the mean velocity?"""
    return Q / (pi * D**2 / 4)


@oil_line.intermediate("kg/m^3")
def rho(s):
    return 1000 * s


@oil_line.number(
    hints="A pipe's Reynolds number uses the mean velocity and the diameter.",
    steps=r"""
    $\mathrm{Re} = \rho V D/\mu$ = {rho} × {speed} × {D:m} / {mu} = {Re}.

    *Check:* this is below 2300, so the laminar formulas apply to the next two parts.
    """,
)
def Re(rho, speed, D, mu):
    """What is the Reynolds number?"""
    return rho * speed * D / mu


@oil_line.slip("rho")
def relative_density_for_density(s):
    """The relative density was used as if it were the density."""
    return s


@oil_line.require
def stays_laminar(Re):
    return Re < 1800


@oil_line.number(
    "kPa",
    points=2,
    hints=[
        "Your Reynolds number says which law holds.",
        "Hagen–Poiseuille can be written with the mean velocity. Check its powers of $D$ by units.",
    ],
    steps=r"""
    $\Delta p = 32\mu L V/D^2$ = 32 × {mu} × {L} × {speed} / ({D:m})² = {drop}.

    *Check:* Pa·s × m × (m/s) / m² is Pa.
    """,
)
def drop(mu, L, D, speed):
    """How far does the pressure fall along the line?"""
    return 32 * mu * L * speed / D**2


@oil_line.number(
    "Pa",
    hints="Balance the pressure force on all the oil in the line against the drag of the wall.",
    steps=r"""
    $\tau_w \pi D L = \Delta p\,\pi D^2/4$, so $\tau_w = \Delta p\,D/(4L)$
    = {drop:Pa} × {D:m} / (4 × {L}) = {wall_stress}.

    *Check:* $8\mu V/D$ = 8 × {mu} × {speed} / {D:m} gives the same stress.
    """,
)
def wall_stress(drop, D, L):
    """How large is the shear stress at the wall?"""
    return drop * D / (4 * L)


viscometer = Problem(
    """
    A test rig forces {Q} of a liquid through a tube {L} long with a diameter of {D}. The pressure
    falls by {dp}, and the liquid's density is {rho}.

    ![Two gauges are L apart on a tube of diameter D.](figures/06_viscometer.svg)
    """,
    title="Measuring a viscosity",
    Q=Given("800 mm^3/s", low=500, high=950, step=50),
    L=Given("2 m", low=1.5, high=2.5, step=0.25),
    D=Given("0.5 mm", choices=[0.45, 0.5, 0.55, 0.6]),
    dp=Given("2 MPa", low=1.5, high=3, step=0.1),
    rho=Given("1000 kg/m^3"),
)


@viscometer.number(
    "mPa*s",
    points=2,
    hints=["Assume laminar flow for now, and check it afterwards.", "1 mm³ is (0.001 m)³."],
    steps=r"""
    Assume laminar flow and solve the Hagen–Poiseuille law for the viscosity:

    $\mu = \pi\,\Delta p\,D^4/(128 Q L)$ = π × {dp:Pa} × ({D:m})⁴ / (128 × {Q:m^3/s} × {L}) = {mu}.

    *Check:* water is about 1 mPa·s, so this liquid has a low viscosity.
    """,
)
def mu(dp, D, Q, L):
    """What is the liquid's viscosity?"""
    return pi * dp * D**4 / (128 * Q * L)


@viscometer.number(
    hints="Use the viscosity that you have just found.",
    steps=r"""
    $\mathrm{Re} = 4\rho Q/(\pi D\mu)$ = 4 × {rho} × {Q:m^3/s} / (π × {D:m} × {mu:Pa*s}) = {Re}.

    *Check:* Re is below 2300, so the flow is laminar and the viscosity is valid.
    """,
)
def Re(rho, Q, D, mu):
    """Test your assumption: what is the Reynolds number?"""
    return 4 * rho * Q / (pi * D * mu)


@viscometer.require
def stays_laminar(Re):
    return Re < 1800


@viscometer.choice(
    {"a": "about 1%", "b": "about 2%", "c": "about 4%", "d": "about 16%"},
    why={
        "a": "That would need the viscosity to be proportional to the diameter.",
        "b": "That counts the area, but a wider tube also lets each layer slide faster.",
        "d": "Sixteen is the factor for *doubling* the diameter. Try 1.01 in place of 2.",
    },
    hints="With which power of $D$ does your formula for the viscosity vary?",
    steps=r"""
    $\mu \propto D^4$, and $1.01^4 = 1.04$.

    *Check:* this is why capillaries are calibrated with a liquid of known viscosity. It is hard to
    measure their diameter well enough.
    """,
)
def bore_error():
    """The diameter was measured 1% too large. How large is the error in the viscosity?"""
    return "c"


capillary = Problem(
    r"""
    A laboratory drives {Q} of a solution through a capillary {L} long with a diameter of {D}. The
    pressure falls by {dp}, and the flow is laminar. A report works out the viscosity like this:

    1. The area is $A = \pi D^2/4$.
    2. The mean velocity is $V = Q/A$.
    3. The pressure drop is $\Delta p = 32\mu L V/D^3$.
    4. So $\mu = \Delta p\,D^3/(32 L V)$.
    """,
    title="Find the mistake",
    Q=Given("880 mm^3/s", low=500, high=900, step=20),
    L=Given("1 m", choices=[0.8, 0.9, 1]),
    D=Given("0.5 mm"),
    dp=Given("1 MPa", low=1, high=1.8, step=0.1),
)


@capillary.choice(
    {"1": "the area", "2": "the mean velocity", "3": "the pressure drop", "4": "the rearrangement"},
    why={
        "1": "That is the area of a circle of diameter $D$.",
        "2": "That is the definition of the mean velocity.",
        "4": "This line follows correctly from the one before it.",
    },
    hints="Work out the units of each side of each line.",
    steps=r"""
    $32\mu L V/D^3$ has the units Pa·s × m × (m/s) / m³ = Pa/m, which is not a pressure.
    The law is $\Delta p = 32\mu L V/D^2$.

    *Check:* with $D^2$ the units are Pa.
    """,
)
def first_error():
    """Which is the first line that is wrong?"""
    return "3"


@capillary.intermediate("m/s")
def V(Q, D):
    return Q / (pi * D**2 / 4)


@capillary.number(
    "Pa*s",
    hints="Correct the wrong line, and then follow the report's method.",
    steps=r"""
    $V = 4Q/(\pi D^2)$ = 4 × {Q:m^3/s} / (π × ({D:m})²) = {V}.

    $\mu = \Delta p\,D^2/(32 L V)$ = {dp:Pa} × ({D:m})² / (32 × {L} × {V}) = {mu}.

    *Check:* it is under ten times water's 0.001 Pa·s, while the report's value is even lower than
    the viscosity of air. For a solution as dense as water, Re is under 1400, so the flow is
    laminar, as stated.
    """,
)
def mu(dp, D, L, V):
    """What is the correct viscosity?"""
    return dp * D**2 / (32 * L * V)


@capillary.slip("mu")
def diameter_cubed(dp, D, L, V):
    """The report's formula was used without correcting its mistake."""
    return dp * D**3 / (32 * L * V)


laminar_limit = Problem(
    r"""
    A tube with a diameter of {D} is tested with two liquids at 40 °C. Water has $\mu$ = {mu_water}
    and $\nu$ = {nu_water}; an oil has $\mu$ = {mu_oil} and $\nu$ = {nu_oil}. Each liquid flows in
    the $+x$ direction at Re = 2300, which is the limit of laminar flow.
    """,
    title="As fast as laminar flow can go",
    D=Given("6 mm", low=4, high=12, step=0.5),
    mu_water=Given("6.53e-4 Pa*s"),
    nu_water=Given("6.58e-7 m^2/s"),
    mu_oil=Given("0.033 Pa*s", low=0.028, high=0.04, step=0.001),
    nu_oil=Given("3.8e-5 m^2/s", low=3.2e-5, high=4.6e-5, step=1e-6),
)


@laminar_limit.require
def oil_has_a_real_density(mu_oil, nu_oil):
    return 820 < mu_oil / nu_oil < 930


@laminar_limit.number(
    "m^3/s",
    hints="Write Re with the flow rate in place of the mean velocity.",
    steps=r"""
    $\mathrm{Re} = 4Q/(\pi D\nu)$, so $Q = \mathrm{Re}\,\pi D\nu/4$
    = 2300 × π × {D:m} × {nu_water} / 4 = {water_flow}.

    *Check:* that is {water_flow:L/min}, which is very little. The flow in household water pipes is
    usually turbulent.
    """,
)
def water_flow(D, nu_water):
    """What is the flow rate of the water?"""
    return 2300 * pi * D * nu_water / 4


@laminar_limit.slip("water_flow")
def mu_for_nu(D, mu_water):
    """The dynamic viscosity μ was used where the kinematic viscosity ν belongs."""
    return 2300 * pi * D * mu_water / 4


@laminar_limit.number(
    "Pa/m",
    hints="Does the pressure rise or fall in the direction of flow?",
    steps=r"""
    $dp/dx = -128\mu Q/(\pi D^4)$ = −128 × {mu_water} × {water_flow} / (π × ({D:m})⁴)
    = {water_gradient}.

    *Check:* the gradient is negative, because the pressure falls along the flow.
    """,
)
def water_gradient(mu_water, water_flow, D):
    """What pressure gradient $dp/dx$, with its sign, drives the water?"""
    return -128 * mu_water * water_flow / (pi * D**4)


@laminar_limit.number(
    "m^3/s",
    hints="The Reynolds number and the diameter are the same as before. What has changed?",
    steps=r"""
    $Q = \mathrm{Re}\,\pi D\nu/4$ = 2300 × π × {D:m} × {nu_oil} / 4 = {oil_flow}.

    *Check:* it exceeds the water's flow in the ratio of the kinematic viscosities.
    """,
)
def oil_flow(D, nu_oil):
    """What is the flow rate of the oil?"""
    return 2300 * pi * D * nu_oil / 4


@laminar_limit.number(
    "Pa/m",
    hints="Both the viscosity and the flow rate are larger than the water's.",
    steps=r"""
    $dp/dx = -128\mu Q/(\pi D^4)$ = −128 × {mu_oil} × {oil_flow} / (π × ({D:m})⁴) = {oil_gradient}.

    *Check:* at the same Re, the gradient is proportional to $\mu\nu$, which is thousands of times
    larger for the oil.
    """,
)
def oil_gradient(mu_oil, oil_flow, D):
    """What pressure gradient $dp/dx$, with its sign, drives the oil?"""
    return -128 * mu_oil * oil_flow / (pi * D**4)


drip_line = Problem(
    """
    A pump that needs no battery must give a patient {Q} of a drug solution. A stretched balloon
    holds the solution at {dp} above the pressure in the vein, and a capillary {L} long sets the
    rate. At skin temperature the solution's viscosity is {mu}. Ignore every other resistance. The
    dose rate may be at most {allowed} too high.

    ![A balloon pushes liquid through a capillary of length L.](figures/06_drip_line.svg)
    """,
    title="Design a flow restrictor",
    Q=Given("5 mL/h", low=2, high=10, step=1),
    dp=Given("40 kPa", low=30, high=60, step=5),
    L=Given("60 mm", low=30, high=80, step=10),
    mu=Given("0.8 mPa*s", low=0.8, high=1.1, step=0.05),
    allowed=Given("10 %", choices=[8, 10, 12, 15]),
)


@drip_line.function(
    "m/s",
    ranges={"r": (0, "R"), "R": (1e-3, 1e-2), "Q": (1e-7, 1e-6)},
    profile="r",
    points=2,
    hints=["Find the mean velocity first.", "The profile is zero at $r = R$ and peaks at $r = 0$."],
    steps=r"""
    $V = Q/(\pi R^2)$ and $u = 2V(1 - r^2/R^2)$.

    *Check:* $u(R) = 0$, and summing $u\,2\pi r\,dr$ over the rings gives back $Q$.
    """,
)
def velocity(r, R, Q):
    """Write a function for the laminar velocity at radius `r` in a tube of radius `R` that carries
    a flow rate `Q`."""
    mean = Q / (pi * R**2)
    return 2 * mean * (1 - r**2 / R**2)


@drip_line.slip("velocity")
def mean_for_peak(velocity):
    """The mean velocity was used where the peak velocity belongs."""
    return velocity / 2


@drip_line.number(
    "µm",
    points=2,
    hints=["Solve Hagen–Poiseuille for the diameter.", "A millilitre is 10⁻⁶ m³."],
    steps=r"""
    $D = (128\mu L Q/(\pi\,\Delta p))^{1/4}$
    = ∜(128 × {mu:Pa*s} × {L:m} × {Q:m^3/s} / (π × {dp:Pa})) = {bore}.

    *Check:* the capillary is about as wide as a hair. For a solution as dense as water, Re is about
    {Re}, so the flow is laminar.
    """,
)
def bore(mu, L, Q, dp):
    """What diameter must the capillary have?"""
    return (128 * mu * L * Q / (pi * dp)) ** (1 / 4)


@drip_line.intermediate()
def Re(Q, bore, mu):
    return round(4 * 1000 * Q / (pi * bore * mu))


@drip_line.number(
    "µm",
    tolerance=0.02,
    points=2,
    hints=[
        "With all else fixed, how does the flow rate depend on the diameter?",
        "Find the diameter that gives the largest allowed flow, then subtract.",
    ],
    steps=r"""
    $Q \propto D^4$, so the diameter may grow by $D((1 + x)^{1/4} - 1)$ with $x$ = {allowed}: {bore}
    × (∜(1 + {allowed:}) − 1) = {oversize}.

    *Check:* as a share of the diameter, that is just under a quarter of {allowed}.
    """,
)
def oversize(bore, allowed):
    """By how much may the diameter exceed your value before the dose rate is higher than allowed?
    Do not use a linear approximation, and keep five significant figures until you subtract."""
    return bore * ((1 + allowed) ** (1 / 4) - 1)


@drip_line.slip("oversize")
def flow_goes_as_area(bore, allowed):
    """The flow rate was taken to grow with the area alone. In a wider tube the liquid also moves
    faster."""
    return bore * (sqrt(1 + allowed) - 1)


@drip_line.slip("oversize")
def linearised(bore, allowed):
    """The linear rule for very small changes was used. Here it lets the dose rate exceed its
    limit."""
    return bore * allowed / 4


@drip_line.text(hints="Which quantity in Hagen–Poiseuille depends on temperature?")
def fever():
    """The instructions say to tape the capillary to the skin, and to call a nurse if a fever
    develops. Explain both of these in two or three sentences."""
    return """
    The flow rate is inversely proportional to the viscosity, which falls by about 2% for each
    kelvin of warming. The skin keeps the capillary near the temperature for which it was designed.
    Room air is cooler, and would slow the dose. A fever makes the solution less viscous, so the
    dose rate rises.
    """


@drip_line.plot(
    "µm",
    "mL/h",
    xlabel="diameter",
    ylabel="flow rate",
    xscale="log",
    yscale="log",
    points=2,
    hints=[
        "The pressure drop, the length and the viscosity stay the same.",
        "`ax.loglog(x, y)` draws a line with two logarithmic axes.",
    ],
    steps=r"""
    $Q = \pi\,\Delta p\,D^4/(128\mu L)$, so $\log Q = 4\log D$ plus a constant. On logarithmic axes
    this is a straight line with a slope of 4. It passes through {Q} at {bore}.

    *Check:* the diameter changes by a factor of 4, and the flow rate by a factor of $4^4 = 256$.
    """,
)
def dose_curve(bore, Q):
    """Show the maker why the diameter matters. Plot the flow rate against the capillary's diameter,
    from half of your design value to twice that value."""
    ratios = [2 ** (n / 20) for n in range(-20, 21)]
    return [bore * ratio for ratio in ratios], [Q * ratio**4 for ratio in ratios]
