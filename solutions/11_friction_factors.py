r"""Sheet 11: Friction factors and the Moody chart

$f$ is the Darcy factor, and $f_F$ is Fanning's. Every pipe is straight, round and level, and its
flow is fully developed. Take g = 9.81 m/s², and take a flow to be laminar below Re = 2300 and
turbulent above 4000. Colebrook's equation is

$$1/\sqrt{f} = -2\log_{10}\left(\frac{\varepsilon/D}{3.7}+\frac{2.51}{\mathrm{Re}\sqrt{f}}\right)$$

Where a problem allows the Moody chart, a careful reading (within 3%) earns full marks in every
part.
"""

from math import log10, pi, sqrt

from pipelab import Given, Problem, slips

g = 9.81
CHART = 0.04  # the tolerance that admits a chart read to 3%, and some rounding after it

test_rig = Problem(
    """
    In a teaching rig, water of density {rho} flows at a mean velocity of {V} through a tube with a
    diameter of {D}. The pressure falls by {dp} between two gauges that are {L} apart.

    ![Water flows at a mean velocity V through a level tube of diameter D. Two pressure gauges are a
    distance L apart.](figures/11_test_rig.svg)
    """,
    title="Measuring a friction factor",
    rho=Given("998 kg/m^3"),
    V=Given("2 m/s", low=1.5, high=3, step=0.1),
    D=Given("25 mm", choices=[20, 25, 32]),
    dp=Given("6 kPa", low=3, high=12, step=0.2),
    L=Given("3 m", choices=[2.5, 3, 4]),
)
test_rig.watch_for(slips.fanning_for_darcy("darcy"), slips.darcy_for_fanning("fanning"))


@test_rig.number(
    "Pa",
    hints="The force balance of lecture 06 holds in any regime.",
    steps=r"""
    $\tau_w = \Delta p\,D/(4L)$ = {dp:Pa} × {D:m} / (4 × {L}) = {wall_stress}.

    *Check:* it is far smaller than the drop, because the wall has a far larger area than the
    cross-section.
    """,
)
def wall_stress(dp, D, L):
    """What is the wall shear stress?"""
    return dp * D / (4 * L)


@test_rig.number(
    hints=r"A friction factor compares the wall stress with $\rho V^2$. Which multiple is Darcy's?",
    steps=r"""
    $f = 8\tau_w/(\rho V^2)$ = 8 × {wall_stress} / ({rho} × ({V})²) = {darcy}.

    *Check:* Darcy factors of turbulent flows mostly lie between 0.01 and 0.05.
    """,
)
def darcy(wall_stress, rho, V):
    """What is the Darcy friction factor?"""
    return 8 * wall_stress / (rho * V**2)


@test_rig.require
def suits_a_real_tube(darcy, V, D):
    smooth = 0.316 * (V * D / 1e-6) ** -0.25
    return smooth < darcy < 1.4 * smooth


@test_rig.number(
    hints="Fanning's factor is the wall stress divided by the dynamic pressure.",
    steps=r"""
    $f_F = \tau_w/(\rho V^2/2) = f/4$ = {darcy} / 4 = {fanning}.

    *Check:* $2f_F\rho V^2 L/D$ gives back {dp}.
    """,
)
def fanning(darcy):
    """What is the Fanning friction factor?"""
    return darcy / 4


@test_rig.formula(
    ranges={"f": (0.01, 0.05), "Q": (5e-4, 5e-3), "g": [9.81]},
    tolerance=0.002,
    hints="Start from the Darcy–Weisbach equation, and replace the mean velocity.",
    steps=r"""
    Put $V = 4Q/(\pi D^2)$ in $h_L = f\,(L/D)\,V^2/(2g)$ to get $h_L = 8fLQ^2/(\pi^2 g D^5)$.

    *Check:* m × (m³/s)² / (m/s² × m⁵) is m. At the same $f$, a pipe of half the diameter loses 32
    times as much head.
    """,
)
def head_loss(f, L, Q, D, g):
    """Write the head loss in terms of the Darcy factor and the flow rate $Q$."""
    return 8 * f * L * Q**2 / (pi**2 * g * D**5)


@test_rig.slip("head_loss")
def darcy_for_fanning(head_loss):
    """The formula for Fanning's factor was used, but $f$ is Darcy's."""
    return 4 * head_loss


@test_rig.choice(
    {
        "a": "Darcy's",
        "b": "Fanning's",
        "c": "either, because the two agree in laminar flow",
    },
    why={
        "a": "Calculate 64/Re at that Reynolds number.",
        "c": "The two differ by their definitions, so they differ in every regime.",
    },
    hints="Multiply the reading by its Reynolds number.",
    steps=r"""
    0.02 × 800 = 16. In laminar flow $f = 64/\mathrm{Re}$, and so $f_F = 16/\mathrm{Re}$.

    *Check:* a Darcy chart would read 0.08 there. Try this on any chart before you use it.
    """,
)
def unlabelled_chart():
    """You compare your result with a chart whose axis says only "friction factor". At Re = 800 it
    reads 0.02. Whose factor does it show?"""
    return "b"


smooth_laws = Problem(
    r"""
    A smooth pipe runs at Re = {Re}. Five published laws give its **Fanning** factor. They are close
    to one another, so give each answer to four figures. Use Nikuradse's law even if your Re is
    below its range. The last part is about a second smooth pipe, at Re = {Re_high}.

    | Law | Fanning factor | Range of Re |
    |---|---|---|
    | Blasius | $f_F = 0.079\,\mathrm{Re}^{-0.25}$ | 4×10³ to 10⁵ |
    | Lees | $f_F = 0.0018 + 0.152\,\mathrm{Re}^{-0.35}$ | 4×10³ to 4×10⁵ |
    | Hermann | $f_F = 0.00135 + 0.099\,\mathrm{Re}^{-0.3}$ | 4×10³ to 2×10⁶ |
    | Nikuradse | $f_F = 0.0008 + 0.055\,\mathrm{Re}^{-0.237}$ | 10⁵ to 3.2×10⁶ |
    | Prandtl | $1/\sqrt{f_F} = 4\log_{10}(\mathrm{Re}\sqrt{f_F}) - 0.4$ | 5×10³ to 3.4×10⁶ |
    """,
    title="Five laws for a smooth pipe",
    hints="A negative power is a division. In Python, write it as `Re**-0.25`.",
    Re=Given("100000", low=20000, high=100000, step=2000),
    Re_high=Given("2e6", low=1e6, high=3e6, step=5e5),
)
smooth_laws.watch_for(
    *map(slips.darcy_for_fanning, ["blasius", "lees", "hermann", "nikuradse", "prandtl"])
)


@smooth_laws.number(
    tolerance=0.002,
    points=0.5,
    steps=r"""
    $f_F$ = 0.079 × {Re}${}^{-0.25}$ = {blasius}.

    *Check:* four times this is the Darcy factor on the Moody chart's smooth curve.
    """,
)
def blasius(Re):
    """What does Blasius's law give?"""
    return 0.079 * Re**-0.25


@smooth_laws.number(
    tolerance=0.002,
    points=0.5,
    steps=r"""
    $f_F$ = 0.0018 + 0.152 × {Re}${}^{-0.35}$ = {lees}.

    *Check:* it is within 2% of Blasius's value.
    """,
)
def lees(Re):
    """What does Lees's law give?"""
    return 0.0018 + 0.152 * Re**-0.35


@smooth_laws.number(
    tolerance=0.002,
    points=0.5,
    steps=r"""
    $f_F$ = 0.00135 + 0.099 × {Re}${}^{-0.3}$ = {hermann}.

    *Check:* it is within 4% of Blasius's value.
    """,
)
def hermann(Re):
    """What does Hermann's law give?"""
    return 0.00135 + 0.099 * Re**-0.3


@smooth_laws.number(
    tolerance=0.002,
    points=0.5,
    steps=r"""
    $f_F$ = 0.0008 + 0.055 × {Re}${}^{-0.237}$ = {nikuradse}.

    *Check:* it is the lowest of the four. The further Re is below 10⁵, where this law's range
    begins, the further it falls below the others.
    """,
)
def nikuradse(Re):
    """What does Nikuradse's law give?"""
    return 0.0008 + 0.055 * Re**-0.237


def solve_prandtl(Re):
    f_F = 0.005
    for _ in range(15):
        f_F = (4 * log10(Re * sqrt(f_F)) - 0.4) ** -2
    return f_F


@smooth_laws.number(
    tolerance=0.002,
    hints="Put a guess into the right-hand side, solve for the left, and repeat.",
    steps=r"""
    Start from 0.005 and repeat $f_F$ = 1 / (4 log₁₀({Re} × $\sqrt{f_F}$) − 0.4)². Four or five
    rounds settle on {prandtl}.

    *Check:* it is within 3% of Blasius's value.
    """,
)
def prandtl(Re):
    """What does Prandtl's law give?"""
    return solve_prandtl(Re)


@smooth_laws.intermediate()
def prandtl_high(Re_high):
    return solve_prandtl(Re_high)


@smooth_laws.intermediate()
def blasius_high(Re_high):
    return 0.079 * Re_high**-0.25


@smooth_laws.number(
    "%",
    tolerance=0.02,
    hints=(
        "Calculate both laws at the new Re. Divide their difference by the one that is in "
        "its range."
    ),
    steps=r"""
    At Re = {Re_high}, Blasius's law gives {blasius_high} and Prandtl's gives {prandtl_high}.

    1 − {blasius_high} / {prandtl_high} = {shortfall}.

    *Check:* the error is far larger than inside the law's range. It is also unsafe, because the
    pump would be too small.
    """,
)
def shortfall(blasius_high, prandtl_high):
    """Someone uses Blasius's law for the second pipe, which is beyond its range. How much too low
    is the result, as a percentage of Prandtl's value?"""
    return 1 - blasius_high / prandtl_high


@smooth_laws.slip("shortfall")
def share_of_the_wrong_law(blasius_high, prandtl_high):
    """The difference was divided by Blasius's value, not by Prandtl's."""
    return prandtl_high / blasius_high - 1


moody_code = Problem(
    r"""
    A pipe of relative roughness $\varepsilon/D$ = {relative_roughness} runs at Re = {Re}.
    Colebrook's equation has $f$ on both sides, and Haaland's avoids that:

    $$1/\sqrt{f} = -1.8\log_{10}\left[(\varepsilon/(3.7D))^{1.11} + 6.9/\mathrm{Re}\right].$$

    Give both numbers to four figures.
    """,
    title="The Moody chart in a few lines",
    relative_roughness=Given("1e-4", choices=[5e-5, 1e-4, 2e-4, 3e-4, 5e-4, 1e-3]),
    Re=Given("100000", low=40000, high=200000, step=10000),
)
moody_code.watch_for(slips.fanning_for_darcy("haaland"), slips.fanning_for_darcy("colebrook"))


@moody_code.number(
    tolerance=0.002,
    hints="The equation gives $1/\\sqrt{f}$, so two steps remain after the logarithm.",
    steps=r"""
    $f$ = 1 / (1.8 log₁₀(({relative_roughness} / 3.7)${}^{1.11}$ + 6.9 / {Re}))² = {haaland}.

    *Check:* it lies between 0.01 and 0.05, as most turbulent Darcy factors do.
    """,
)
def haaland(Re, relative_roughness):
    """What Darcy factor does Haaland's equation give?"""
    return (-1.8 * log10((relative_roughness / 3.7) ** 1.11 + 6.9 / Re)) ** -2


@moody_code.function(
    ranges={
        "Re": [200, 900, 1800, 5e3, 1e4, 3e4, 1e5, 3e5, 1e6, 1e7],
        "relative_roughness": (1e-6, 0.03),
    },
    points=2,
    hints=[
        "Deal with laminar flow first.",
        (
            "Start from $f = 0.02$, and put each result back into Colebrook's equation. Repeat "
            "this 12 times."
        ),
    ],
    steps=r"""
    Laminar flow has $f = 64/\mathrm{Re}$, whatever the roughness. Otherwise, put a guess into the
    right-hand side of Colebrook's equation and repeat. The guess is under a square root and inside
    a logarithm, so each round gives nearly one more correct figure.

    *Check:* `darcy_factor(1e5, 1e-4)` is 0.018514, and `darcy_factor(1000, 0.01)` is 0.064.
    """,
)
def darcy_factor(Re, relative_roughness):
    """Write your own function for the Darcy factor, accurate to 0.1%. It must work for laminar
    flow, and solve Colebrook's equation for turbulent flow. It is not tested in the transition
    band."""
    if Re < 2300:
        return 64 / Re
    f = 0.02
    for _ in range(12):
        f = (-2 * log10(relative_roughness / 3.7 + 2.51 / (Re * sqrt(f)))) ** -2
    return f


@moody_code.slip("darcy_factor")
def fanning_for_darcy(darcy_factor):
    """The Fanning factor was returned, but the Darcy factor is asked for."""
    return darcy_factor / 4


@moody_code.number(
    tolerance=0.002,
    hints="Call your function, or iterate by hand from Haaland's value.",
    steps=r"""
    Repeat $f$ = 1 / (2 log₁₀({relative_roughness} / 3.7 + 2.51 / ({Re} × $\sqrt{f}$)))², starting
    from {haaland}. Two or three rounds settle on {colebrook}.

    *Check:* Haaland's value is within 1.5% of it. The roughness of a real pipe is far less certain
    than that.
    """,
)
def colebrook(Re, relative_roughness):
    """What Darcy factor does Colebrook's equation give for this pipe?"""
    return darcy_factor(Re, relative_roughness)


@moody_code.slip("colebrook")
def haaland_for_colebrook(haaland):
    """Haaland's estimate was given. Use it as a first guess, and iterate."""
    return haaland


@moody_code.require
def the_two_laws_can_be_told_apart(haaland, colebrook):
    return abs(haaland / colebrook - 1) > 0.006


@moody_code.plot(
    xlabel="Reynolds number",
    ylabel="Darcy factor",
    xscale="log",
    yscale="log",
    points=2,
    hints=[
        "`numpy.geomspace(4e3, 1e8, 50)` gives values that are evenly spaced on a log axis.",
        "Call your function once for each Reynolds number, and draw each line with `loglog`.",
    ],
    steps=r"""
    The laminar line is $f = 64/\mathrm{Re}$, which is straight on logarithmic axes. For the
    turbulent curve, solve Colebrook's equation at each Re, with $\varepsilon/D$ =
    {relative_roughness}. Leave a gap between the two, because no law is reliable there.

    *Check:* the curve passes through $f$ = {colebrook} at Re = {Re}. It becomes level at high Re,
    where the flow is fully rough.
    """,
)
def chart(relative_roughness):
    """Draw the Moody chart for this pipe's relative roughness. Plot one line for laminar flow, from
    Re = 500 to 2000, and another for turbulent flow, from Re = 4000 to 10⁸."""
    laminar = [500 * 4 ** (step / 30) for step in range(31)]
    turbulent = [4000 * 25000 ** (step / 60) for step in range(61)]
    return {
        "laminar": (laminar, [64 / Re for Re in laminar]),
        "turbulent": (turbulent, [darcy_factor(Re, relative_roughness) for Re in turbulent]),
    }


water_main = Problem(
    """
    A cast-iron water main (a large supply pipe) {L} long, with a diameter of {D} and a roughness of
    {eps}, carries {Q} of water. The water's density is {rho} and its kinematic viscosity is {nu}.
    Use Colebrook's equation, Haaland's or the Moody chart.
    """,
    title="A town's water main",
    L=Given("1.5 km", low=0.6, high=1.6, step=0.1),
    D=Given("200 mm", choices=[150, 200, 250]),
    eps=Given("0.26 mm"),
    Q=Given("50 L/s", low=25, high=90, step=5),
    rho=Given("999 kg/m^3"),
    nu=Given("1.14e-6 m^2/s"),
)
water_main.watch_for(
    slips.fanning_for_darcy("f"),
    slips.laminar_law("f", reynolds="Re"),
    slips.mu_for_nu("nu", density="rho"),
)


@water_main.intermediate("m/s")
def V(Q, D):
    return Q / (pi * D**2 / 4)


@water_main.require
def runs_at_a_usual_speed(V):
    return 1 < V < 2


@water_main.number(
    hints="Find the mean velocity first.",
    steps=r"""
    $V = 4Q/(\pi D^2)$ = 4 × {Q:m^3/s} / (π × ({D:m})²) = {V}.

    $\mathrm{Re} = VD/\nu$ = {V} × {D:m} / {nu} = {Re}.

    *Check:* it is far above 4000, so the flow is turbulent and the roughness may matter.
    """,
)
def Re(V, D, nu):
    """What is the Reynolds number?"""
    return V * D / nu


@water_main.intermediate()
def relative_roughness(eps, D):
    return eps / D


@water_main.slip("relative_roughness")
def roughness_ignored():
    """The pipe was treated as smooth. At this Reynolds number its roughness matters."""
    return 0


@water_main.number(
    tolerance=CHART,
    hints="The roughness and the diameter must be in the same unit when you divide them.",
    steps=r"""
    $\varepsilon/D$ = {eps} / {D} = {relative_roughness}. With Re = {Re}, Colebrook's equation gives
    $f$ = {f}.

    *Check:* on the chart this lies above the smooth curve, where the curves are almost level.
    """,
)
def f(Re, relative_roughness):
    """What is the Darcy friction factor?"""
    return darcy_factor(Re, relative_roughness)


@water_main.number(
    "m",
    tolerance=CHART,
    points=2,
    hints="The Darcy–Weisbach equation gives the loss as a multiple of the velocity head.",
    steps=r"""
    $h_L = f\,(L/D)\,V^2/(2g)$ = {f} × ({L:m} / {D:m}) × ({V})² / (2 × 9.81 m/s²) = {loss}.

    *Check:* the main loses one velocity head in every $1/f$ diameters, which is 40 to 50 diameters.
    """,
)
def loss(f, L, D, V):
    """How much head is lost?"""
    return f * L / D * V**2 / (2 * g)


@water_main.slip("loss")
def darcy_for_fanning(loss):
    """The Darcy factor was put into Fanning's form of the loss."""
    return 4 * loss


@water_main.number(
    "kW",
    tolerance=CHART,
    hints="Turn the head into a pressure, as in lecture 07.",
    steps=r"""
    $P = \rho g Q h_L$ = {rho} × 9.81 m/s² × {Q:m^3/s} × {loss} = {power}.

    *Check:* kg/m³ × m/s² × m³/s × m is W.
    """,
)
def power(rho, Q, loss):
    """How much power does friction take from the water?"""
    return rho * g * Q * loss


@water_main.choice(
    {"a": "about 2", "b": "about 3.4", "c": "about 4", "d": "about 8"},
    why={
        "a": "That is how the head loss grows in laminar flow.",
        "b": "That is how the head loss grows in a smooth pipe, by Blasius's law.",
        "c": "That is the growth of the head loss. The power is also multiplied by the flow rate.",
    },
    hints="Follow your curve on the chart to twice the Reynolds number. Does $f$ change much?",
    steps=r"""
    The curve is nearly level, so $h_L \propto Q^2$ and $P = \rho g Q h_L \propto Q^3$.

    *Check:* Colebrook's $f$ falls by less than 3%, so the factor is a little less than 2³.
    """,
)
def doubled_flow():
    """The town grows and the flow doubles. By what factor does that power grow?"""
    return "d"


culvert = Problem(
    r"""
    A rough concrete pipe {L} long, with a diameter of {D} and a roughness of {eps}, is full of
    water that flows at a mean velocity of {V}. The water's density is {rho} and its kinematic
    viscosity is {nu}. A consultant finds the pressure drop like this:

    1. The flow is fully rough, so the friction factor does not depend on Re.
    2. Von Kármán's law gives Fanning's factor: $1/\sqrt{f_F} = 2\log_{10}(D/\varepsilon) + 2.28$.
    3. The wall stress is $\tau_w = f_F\,\rho V^2/2$.
    4. So the pressure drop is $\Delta p = 2f_F\,\rho V^2 L/D$.

    For your own calculation you may use any law that holds here, or the Moody chart.
    """,
    title="Find the mistake",
    L=Given("200 m", low=100, high=400, step=50),
    D=Given("300 mm", choices=[300, 375, 450, 600]),
    eps=Given("3 mm", choices=[2, 2.5, 3]),
    V=Given("3 m/s", low=2.5, high=4, step=0.25),
    rho=Given("1000 kg/m^3"),
    nu=Given("1e-6 m^2/s"),
)
culvert.watch_for(slips.darcy_for_fanning("fanning"))


@culvert.choice(
    {"1": "the regime", "2": "the friction law", "3": "the wall stress", "4": "the pressure drop"},
    why={
        "1": "Find this pipe on the Moody chart: its curve is level there.",
        "3": "That is the definition of Fanning's factor.",
        "4": "That follows from the line before it and the force balance.",
    },
    hints=[
        "Every line has the right units, so compare each line with a result that you trust.",
        "What does Colebrook's equation become as Re grows without limit?",
    ],
    steps=r"""
    As Re grows, Colebrook's equation becomes $1/\sqrt{f} = 2\log_{10}(D/\varepsilon) + 1.14$.
    Since $f = 4f_F$, **both** constants double in Fanning's form:
    $1/\sqrt{f_F} = 4\log_{10}(D/\varepsilon) + 2.28$. Line 2 has Darcy's 2 beside Fanning's 2.28.

    *Check:* line 2 gives {reported}, which matches neither Darcy's chart nor Fanning's.
    """,
)
def first_error():
    """Which line contains the first mistake?"""
    return "2"


@culvert.intermediate()
def reported(D, eps):
    return (2 * log10(D / eps) + 2.28) ** -2


@culvert.number(
    tolerance=CHART,
    hints="Darcy's factor is four times Fanning's. What does that do to $1/\\sqrt{f}$?",
    steps=r"""
    $f_F$ = 1 / (4 log₁₀({D} / {eps}) + 2.28)² = {fanning}.

    *Check:* the full Colebrook equation gives $f/4$ = {colebrook_fanning}, which is within 1%.
    """,
)
def fanning(D, eps):
    """Test the consultant's working by your own calculation. What is the Fanning factor?"""
    return (4 * log10(D / eps) + 2.28) ** -2


@culvert.slip("fanning")
def mixed_constants(reported):
    """The consultant's value was given, which still contains the mistake."""
    return reported


@culvert.intermediate()
def colebrook_fanning(V, D, nu, eps):
    return darcy_factor(V * D / nu, eps / D) / 4


@culvert.number(
    "kPa",
    tolerance=CHART,
    hints="Use the form of the pressure drop that belongs with your factor.",
    steps=r"""
    $\Delta p = 2f_F\,\rho V^2 L/D$ = 2 × {fanning} × {rho} × ({V})² × {L} / {D:m} = {drop}.

    *Check:* Darcy's form, $f\,(L/D)\,\rho V^2/2$ with $f = 4f_F$, gives the same result.
    """,
)
def drop(fanning, rho, V, L, D):
    """What is the true pressure drop?"""
    return 2 * fanning * rho * V**2 * L / D


@culvert.slip("drop")
def fanning_for_darcy(drop):
    """The Fanning factor was put into Darcy's form of the pressure drop."""
    return drop / 4


@culvert.number(
    tolerance=CHART,
    hints="Follow the consultant's lines exactly as they are written, and compare.",
    steps=r"""
    The drop is proportional to the factor, so the ratio is {reported} / {fanning} = {overestimate}.

    *Check:* using Darcy's factor for Fanning's would give 4. A mixture of the two laws is harder to
    notice.
    """,
)
def overestimate(reported, fanning):
    """What is the consultant's pressure drop divided by the true one?"""
    return reported / fanning


@culvert.number(
    tolerance=0.025,  # u* goes as √f, so it feels half of a chart's error
    hints="Find the wall stress, then the friction velocity of lecture 10.",
    steps=r"""
    $u_* = \sqrt{\tau_w/\rho} = V\sqrt{f_F/2}$, so $\varepsilon u_*/\nu$
    = {eps:m} × {V} × √({fanning} / 2) / {nu} = {eps_plus}.

    *Check:* well above 70, so the flow is indeed fully rough.
    """,
)
def eps_plus(eps, V, fanning, nu):
    r"""A flow is fully rough if $\varepsilon u_*/\nu$ exceeds 70. What is its true value here?"""
    return eps * V * sqrt(fanning / 2) / nu


fuel_line = Problem(
    """
    A steel pipe {L} long, with a diameter of {D} and a roughness of {eps}, carries {Q} (US gallons
    a minute) of fuel oil. At a cold start the oil's viscosity is {mu_cold}. With the heater on it
    is {mu_hot}. Take its density to be {rho} in both cases. You may use Colebrook's equation,
    Haaland's or the Moody chart.

    1 in = 25.4 mm, 1 ft = 12 in, 1 US gallon = 3.785 L, 1 lbm = 0.4536 kg, 1 psi = 6895 Pa and
    1 cP = 0.001 Pa·s.
    """,
    title="Fuel oil, cold and hot",
    L=Given("800 ft", low=500, high=1200, step=100),
    D=Given("3.068 in"),
    eps=Given("0.0018 in"),
    Q=Given("130 gpm", low=100, high=160, step=10),
    mu_cold=Given("200 cP", low=150, high=300, step=25),
    mu_hot=Given("10 cP", low=7, high=12, step=1),
    rho=Given("57 lb/ft^3"),
)
fuel_line.watch_for(
    slips.fanning_for_darcy("f_cold"),
    slips.fanning_for_darcy("f_hot"),
    slips.laminar_law("f_hot", reynolds="Re_hot"),
)


@fuel_line.intermediate("m/s")
def V(Q, D):
    return Q / (pi * D**2 / 4)


@fuel_line.intermediate()
def Re_cold(rho, V, D, mu_cold):
    return rho * V * D / mu_cold


@fuel_line.intermediate()
def f_cold(Re_cold):
    return 64 / Re_cold


@fuel_line.slip("f_cold")
def turbulent_law(Re_cold, eps, D):
    """A turbulent law was used. Check the Reynolds number before you choose a law."""
    f = 0.02
    for _ in range(20):
        f = (-2 * log10(eps / D / 3.7 + 2.51 / (Re_cold * sqrt(f)))) ** -2
    return f


@fuel_line.number(
    "psi",
    tolerance=CHART,
    points=2,
    hints="Convert to one system of units, and find the Reynolds number before anything else.",
    steps=r"""
    $V = 4Q/(\pi D^2)$ = 4 × {Q:m^3/s} / (π × ({D:m})²) = {V}.

    $\mathrm{Re}$ = {rho:kg/m^3} × {V} × {D:m} / {mu_cold:Pa*s} = {Re_cold}. That is laminar, so
    $f = 64/\mathrm{Re}$ = {f_cold}.

    $\Delta p = f\,(L/D)\,\rho V^2/2$ = {f_cold} × ({L:m} / {D:m}) × {rho:kg/m^3} × ({V})² / 2
    = {cold_drop:kPa} = {cold_drop}.

    *Check:* Hagen–Poiseuille, $32\mu L V/D^2$, gives the same result.
    """,
)
def cold_drop(f_cold, L, D, rho, V):
    """What is the pressure drop at a cold start?"""
    return f_cold * L / D * rho * V**2 / 2


@fuel_line.intermediate()
def Re_hot(rho, V, D, mu_hot):
    return rho * V * D / mu_hot


@fuel_line.require
def both_regimes_are_clear(Re_cold, Re_hot):
    return Re_cold < 750 and Re_hot > 8000


@fuel_line.intermediate()
def f_hot(Re_hot, eps, D):
    return darcy_factor(Re_hot, eps / D)


@fuel_line.number(
    "psi",
    tolerance=CHART,
    points=2,
    hints="Do not simply scale your last answer. Does the same law still hold?",
    steps=r"""
    $\mathrm{Re}$ = {rho:kg/m^3} × {V} × {D:m} / {mu_hot:Pa*s} = {Re_hot}. That is turbulent, and
    with $\varepsilon/D$ = {eps} / {D} Colebrook's equation gives $f$ = {f_hot}.

    $\Delta p$ = {f_hot} × ({L:m} / {D:m}) × {rho:kg/m^3} × ({V})² / 2 = {hot_drop:kPa}
    = {hot_drop}.

    *Check:* the drop has fallen by far less than the viscosity has, because eddies now carry
    the stress.
    """,
)
def hot_drop(f_hot, L, D, rho, V):
    """What is the pressure drop with the heater on?"""
    return f_hot * L / D * rho * V**2 / 2


@fuel_line.choice(
    {
        "a": "only the drop with the heater on",
        "b": "only the drop at a cold start",
        "c": "both of them, in the same proportion",
        "d": "neither, because oil lubricates the wall",
    },
    why={
        "b": "Look at the law that you used for the cold oil. Is the roughness in it?",
        "c": "Look at the two laws that you used. Is the roughness in both?",
        "d": "No liquid slips at a wall, and tall bumps can reach through a viscous sublayer.",
    },
    hints="Find both of your points on the Moody chart.",
    steps=r"""
    The cold flow is laminar, and $64/\mathrm{Re}$ has no roughness in it. The hot flow is
    turbulent, and taller bumps move it to a higher curve.

    *Check:* the chart has one laminar line, but many turbulent curves.
    """,
)
def corrosion():
    """Corrosion makes the wall ten times rougher, without changing the diameter. Which pressure
    drop rises?"""
    return "a"


old_main = Problem(
    """
    An old iron water main is {L} long and has a diameter of {D}. In a test, it loses {h_L} of head
    when it carries {Q} of water of kinematic viscosity {nu}. A contractor offers to slide a plastic
    tube, called a liner, into it. The liner is smooth, but its wall is {t} thick all round. Use
    Colebrook's equation, because you cannot read a chart accurately enough for this problem.

    ![Two cross-sections of the main. Before lining, it has a rough wall and a diameter D. After
    lining, a smooth liner of thickness t lies inside that wall.](figures/11_old_main.svg)
    """,
    title="Should the old main be lined?",
    L=Given("800 m", low=600, high=1200, step=100),
    D=Given("250 mm", choices=[200, 250, 300]),
    h_L=Given("13 m", low=6, high=24, step=0.5),
    Q=Given("80 L/s", low=50, high=120, step=5),
    nu=Given("1.14e-6 m^2/s"),
    t=Given("12 mm", low=8, high=22, step=2),
)
old_main.watch_for(slips.fanning_for_darcy("f_old"), slips.fanning_for_darcy("f_lined"))


@old_main.number(
    hints="Solve the Darcy–Weisbach equation for $f$.",
    steps=r"""
    $f = \pi^2 g D^5 h_L/(8LQ^2)$ = π² × 9.81 m/s² × ({D:m})⁵ × {h_L} / (8 × {L} × ({Q:m^3/s})²)
    = {f_old}.

    *Check:* new iron would give about 0.02, so the wall has become rougher.
    """,
)
def f_old(D, h_L, L, Q):
    """What Darcy factor does the test show?"""
    return pi**2 * g * D**5 * h_L / (8 * L * Q**2)


@old_main.require
def is_badly_encrusted(f_old):
    return 0.028 < f_old < 0.048


@old_main.formula(
    ranges={"f": (0.035, 0.06), "Re": (1e4, 1e6)},
    points=2,
    hints="With $f$ known there is nothing to iterate. Undo the logarithm.",
    steps=r"""
    Divide by −2 and raise 10 to each side:
    $\varepsilon/D = 3.7\left(10^{-1/(2\sqrt{f})} - \frac{2.51}{\mathrm{Re}\sqrt{f}}\right)$.

    *Check:* at a very large Re the last term vanishes, which leaves the fully rough law.
    """,
)
def relative_roughness(f, Re):
    r"""Solve Colebrook's equation for $\varepsilon/D$."""
    return 3.7 * (10 ** (-1 / (2 * sqrt(f))) - 2.51 / (Re * sqrt(f)))


@old_main.intermediate()
def Re(Q, D, nu):
    return 4 * Q / (pi * D * nu)


@old_main.number(
    "mm",
    tolerance=0.03,
    hints="Keep four figures in $f$: the roughness is very sensitive to it.",
    steps=r"""
    $\mathrm{Re} = 4Q/(\pi D\nu)$ = 4 × {Q:m^3/s} / (π × {D:m} × {nu}) = {Re}.

    $\varepsilon$ = 3.7 × {D} × (10^(−1 / (2 √{f_old})) − 2.51 / ({Re} × √{f_old})) = {roughness}.

    *Check:* new cast iron has 0.26 mm. This is at least several times as much, because of lumps of
    rust.
    """,
)
def roughness(f_old, Re, D):
    """What is the roughness of the old wall?"""
    return 3.7 * D * (10 ** (-1 / (2 * sqrt(f_old))) - 2.51 / (Re * sqrt(f_old)))


@old_main.intermediate("mm")
def D_lined(D, t):
    return D - 2 * t


@old_main.slip("D_lined")
def one_wall_only(D, t):
    """The liner's thickness was subtracted only once, but a diameter crosses two walls."""
    return D - t


@old_main.slip("D_lined")
def bore_unchanged(D):
    """The old diameter was used, but the liner narrows it."""
    return D


@old_main.intermediate()
def Re_lined(Q, D_lined, nu):
    return 4 * Q / (pi * D_lined * nu)


@old_main.intermediate()
def f_lined(Re_lined):
    return darcy_factor(Re_lined, 0)


@old_main.number(
    "m",
    tolerance=0.02,
    points=2,
    hints="The diameter, the speed, the Reynolds number and the friction factor all change.",
    steps=r"""
    The diameter becomes {D} − 2 × {t} = {D_lined}, so Re = {Re_lined}. With $\varepsilon = 0$,
    Colebrook's equation gives $f$ = {f_lined}.

    $h_L = 8fLQ^2/(\pi^2 g D^5)$ = 8 × {f_lined} × {L} × ({Q:m^3/s})² / (π² × 9.81 m/s² ×
    ({D_lined:m})⁵) = {lined_loss}.

    *Check:* scaling the test gives the same: {h_L} × ({f_lined} / {f_old}) × ({D} / {D_lined})⁵.
    """,
)
def lined_loss(f_lined, L, Q, D_lined):
    """How much head would the lined main lose at the same flow?"""
    return 8 * f_lined * L * Q**2 / (pi**2 * g * D_lined**5)


@old_main.require
def the_verdict_is_clear(lined_loss, h_L):
    return abs(lined_loss / h_L - 1) > 0.1


@old_main.text(points=2, hints="Which two effects work against each other, and how strong is each?")
def advice():
    """In three or four sentences, advise the owner. Say why a smoother pipe does not always lose
    less head, and name one thing that these numbers leave out."""
    return """
    At a fixed flow the loss is proportional to f/D⁵. The liner cuts f to about a half or less, but
    a diameter that is 1% smaller adds about 5% to the loss. So a thick liner can cancel the whole
    gain. Lining saves head only if the lined loss is below the {h_L} of the test. The numbers leave
    out the price of the work, the leaks that a liner would seal, and the further rusting of an
    unlined main.
    """
