"""Sheet 03: Couette flow

Every flow here is steady, laminar and fully developed, with no pressure gradient along it. The
fluids are Newtonian with constant properties, and edge and end effects are negligible. Measure $y$
upwards from the lower wall, and count velocities as positive along $+x$.
"""

from math import pi, sqrt

from pipelab import Given, Problem

slideway = Problem(
    """
    The table of a grinding machine slides at {U} over a flat, fixed base. Between them is a film of
    oil that is {a} thick. The film has an area of {A}, and the oil has a viscosity of {mu}.

    ![A table slides at speed U on a film of oil of thickness a, above a fixed
    base.](figures/03_table.svg)
    """,
    title="A table on a film of oil",
    U=Given("0.4 m/s", low=0.2, high=0.6, step=0.05),
    a=Given("0.05 mm", low=0.03, high=0.08, step=0.01),
    A=Given("0.12 m^2", low=0.08, high=0.2, step=0.02),
    mu=Given("0.06 Pa*s", low=0.05, high=0.15, step=0.01),
)


@slideway.number(
    "Pa",
    hints="No slip gives the speed on both faces of the film. What is the shape of the profile?",
    steps=r"""
    The profile is straight, so $\tau = \mu U/a$ = {mu} × {U} / {a:m} = {stress}.

    *Check:* Pa·s × (m/s) / m is Pa.
    """,
)
def stress(mu, U, a):
    """What is the shear stress in the oil?"""
    return mu * U / a


@slideway.slip("stress")
def mean_speed_for_plate_speed(stress):
    """The mean velocity of the oil was used in place of the speed of the table."""
    return stress / 2


@slideway.number(
    "W",
    hints="Find the force on the table first.",
    steps=r"""
    Power is force times speed: $\tau A U$ = {stress} × {A} × {U} = {power}.

    *Check:* Pa × m² × m/s is W. The oil gains no speed, so all of this power becomes heat.
    """,
)
def power(stress, A, U):
    """What power is needed to keep the table moving?"""
    return stress * A * U


@slideway.slip("power")
def force_for_power(stress, A):
    """The force on the table was given in place of the power."""
    return stress * A


@slideway.choice(
    {
        "a": r"$\mu\,d^2u/dy^2 = 0$",
        "b": r"$\mu\,du/dy = 0$",
        "c": r"$\rho u\,\partial u/\partial x = \mu\,d^2u/dy^2$, with neither side zero",
        "d": r"$\mu\,d^2u/dy^2 = \rho g$",
    },
    why={
        "b": "That says that there is no stress at all. Only the *net* force on a layer is zero.",
        "c": "The flow is fully developed, so $u$ does not change with $x$.",
        "d": "The base is level, so gravity has no component along $x$.",
    },
    hints="Which terms are zero in a steady, parallel, level flow with no pressure gradient?",
    steps=r"""
    The flow is steady, so $\partial u/\partial t = 0$. It is fully developed, so
    $\partial u/\partial x = 0$, and continuity then gives $v = 0$. So all the acceleration terms
    are zero. Neither pressure nor gravity acts along $x$, which leaves $\mu\,d^2u/dy^2 = 0$.

    *Check:* integrating twice gives a straight line, whatever the viscosity.
    """,
)
def momentum():
    """The base is level. What is left of the Navier–Stokes equation along $x$?"""
    return "a"


belts = Problem(
    """
    Syrup fills the gap of {a} between two wide, flat plates. The top plate moves at {U_top} along
    $+x$. The bottom plate moves at {U_back} in the opposite direction.

    ![Two plates are a distance a apart. The top one moves along x, and the bottom one moves the
    other way. The height y starts at the bottom plate.](figures/03_plates.svg)
    """,
    title="Plates that move opposite ways",
    a=Given("10 mm", low=6, high=16, step=2),
    U_top=Given("0.5 m/s", low=0.45, high=0.9, step=0.05),
    U_back=Given("0.25 m/s", low=0.1, high=0.3, step=0.05),
)


@belts.formula(
    ranges={"y": (0, "a"), "U1": (-0.5, 0.5), "U2": (0.6, 1.5)},
    hints=["Integrate the momentum equation twice.", "No slip at each plate fixes the constants."],
    steps=r"""
    $d^2u/dy^2 = 0$ gives $u = c_0 + c_1 y$. No slip gives $u(0) = U_1$ and $u(a) = U_2$, so
    $u = U_1 + (U_2 - U_1)\,y/a$.

    *Check:* $U_1 = 0$ gives the simple Couette profile.
    """,
)
def profile(y, a, U1, U2):
    """First take the general case. The bottom plate has the velocity `U1` and the top plate has the
    velocity `U2`, and either may be negative. Derive the velocity at height `y` in a gap `a`."""
    return U1 + (U2 - U1) * y / a


@belts.slip("profile")
def top_speed_for_difference(y, a, U1, U2):
    """The slope was found from the velocity of the top plate alone. Test your formula at
    $y = a$."""
    return U1 + U2 * y / a


@belts.number(
    "m/s",
    hints="Where is $y = 0$, and which way does the syrup there move?",
    steps=r"""
    $c_0 = u(0) = U_1$ = {intercept}.

    *Check:* the result is negative, because the bottom plate moves along $-x$.
    """,
)
def intercept(U_back):
    """For these plates the profile is $u = c_0 + c_1 y$. What is $c_0$, with its sign?"""
    return -U_back


@belts.number(
    "1/s",
    hints="By how much does the velocity change from the bottom of the gap to the top?",
    steps=r"""
    $c_1 = (U_2 - U_1)/a$ = ({U_top} − ({intercept})) / {a:m} = {slope}.

    *Check:* plates that move in opposite directions shear the syrup faster than either plate would
    alone.
    """,
)
def slope(U_top, intercept, a):
    """What is $c_1$?"""
    return (U_top - intercept) / a


@belts.slip("slope")
def speeds_subtracted(U_top, U_back, a):
    """The bottom plate's velocity was taken as positive, as if both plates moved the same way."""
    return (U_top - U_back) / a


@belts.number(
    "mm",
    hints="Find the height at which your profile gives $u = 0$.",
    steps=r"""
    $y = -c_0/c_1$ = −({intercept}) / ({slope}) = {still_height}.

    *Check:* this point is nearer to the bottom plate, which is the slower one.
    """,
)
def still_height(intercept, slope):
    """How far above the bottom plate is the syrup at rest?"""
    return -intercept / slope


@belts.number(
    "m^2/s",
    hints="Integrate $u$ across the gap. Syrup that moves backwards counts as negative.",
    steps=r"""
    $q = \int_0^a u\,dy = c_0 a + c_1 a^2/2$ = {intercept} × {a:m} + {slope} × ({a:m})² / 2
    = {net_flow}.

    *Check:* the result equals the gap times the mean of the two plates' velocities.
    """,
)
def net_flow(intercept, slope, a):
    """What is the net flow rate along $+x$ per unit width?"""
    return intercept * a + slope * a**2 / 2


@belts.slip("net_flow")
def backflow_added(U_top, U_back, a):
    """The two speeds were added, but the bottom plate drags syrup the other way."""
    return (U_top + U_back) * a / 2


strip = Problem(
    r"""
    A thin steel strip is pulled at $U$ = {U} through a level slot. The slot is full of oil of
    viscosity $\mu$ = {mu}. The gap below the strip is $a_1$ = {a1}, and the gap above it is $a_2$ =
    {a2}. Each face of the strip has an area $A$ = {A} inside the slot (1 ft = 12 in).

    ![A force F pulls a strip at speed U between two fixed walls. The gap a1 below it is smaller
    than the gap a2 above it.](figures/03_strip.svg)

    A report finds the pulling force $F$ like this:

    1. Below the strip, $\tau_1 = \mu\,du/dy = +\mu U/a_1$.
    2. Above it, $\tau_2 = \mu\,du/dy = -\mu U/a_2$.
    3. The force must balance the drag on both faces, so $F = (\tau_1 + \tau_2)A$.
    4. So $F = \mu UA\,(1/a_1 - 1/a_2)$.
    """,
    title="Find the mistake, in US units",
    U=Given("3 ft/s", low=2, high=5, step=0.5),
    mu=Given("0.002 lbf*s/ft^2", low=0.001, high=0.004, step=0.0005),
    a1=Given("0.02 in", low=0.01, high=0.025, step=0.005),
    a2=Given("0.06 in", low=0.055, high=0.08, step=0.005),
    A=Given("1.5 ft^2", choices=[1.25, 1.5, 2.5]),
)


@strip.choice(
    {"1": "the stress below", "2": "the stress above", "3": "the balance", "4": "the substitution"},
    why={
        "1": "Going up from the floor of the slot, $u$ rises from 0 to $U$.",
        "2": "Going up from the strip, $u$ falls from $U$ to 0, so this slope is negative.",
        "4": "This line follows correctly from the three before it.",
    },
    hints="Try the report's result on a strip in the middle of the slot.",
    steps=r"""
    The stress $\tau = \mu\,du/dy$ is the pull along $+x$ that the material *above* a plane exerts
    on the material below it. So the oil above exerts $\tau_2 A$ on the strip, but the oil below
    exerts $-\tau_1 A$. Both forces point backwards, so $F = (\tau_1 - \tau_2)A$.

    *Check:* the report's formula says that a strip in the middle needs no force, which is
    impossible.
    """,
)
def first_error():
    """Which line holds the first mistake?"""
    return "3"


@strip.number(
    "lbf",
    points=2,
    hints=["In which direction does each film drag the strip?", "Convert the gaps to feet."],
    steps=r"""
    $F = \mu UA\,(1/a_1 + 1/a_2)$ = {mu} × {U} × {A} × (1 / {a1:ft} + 1 / {a2:ft}) = {pull}.

    *Check:* (lbf·s/ft²) × (ft/s) × ft² / ft is lbf. In SI units, the force is {pull:N}.
    """,
)
def pull(mu, U, A, a1, a2):
    """What is the correct pulling force?"""
    return mu * U * A * (1 / a1 + 1 / a2)


@strip.slip("pull")
def drags_subtracted(mu, U, A, a1, a2):
    """The drag on one face was subtracted from the drag on the other, as it was in the report."""
    return mu * U * A * (1 / a1 - 1 / a2)


@strip.slip("pull")
def inches_with_feet(pull):
    """The gaps were left in inches, while every other length was in feet."""
    return pull / 12


@strip.number(
    "lbf",
    hints=[
        "The sum of the two gaps does not change.",
        "Sketch a graph of the force against the lower gap.",
    ],
    steps=r"""
    With $a_1 + a_2$ fixed, $1/a_1 + 1/a_2$ is least when the gaps are equal. Then

    $F = 4\mu UA/(a_1 + a_2)$ = 4 × {mu} × {U} × {A} / ({a1:ft} + {a2:ft}) = {least_pull}.

    *Check:* this is less than the {pull} that is needed when the strip is not in the middle.
    """,
)
def least_pull(mu, U, A, a1, a2):
    """Guides can hold the strip at any height in the same slot. What is the smallest possible
    pulling force?"""
    return 4 * mu * U * A / (a1 + a2)


viscometer = Problem(
    """
    A viscometer has a solid cylinder of radius {Ri}, which is called the bob. The bob turns at
    {omega} inside a fixed cup of radius {Ro}. A glycerol solution fills the space between them,
    over a length of {L}. The torque on the bob is {M}.

    ![A bob of radius Ri and length L turns at omega inside a cup of radius Ro, with liquid between
    them.](figures/03_viscometer.svg)
    """,
    title="A cup and a bob",
    Ri=Given("20 mm", low=18, high=21, step=1),
    omega=Given("60 rpm", low=40, high=90, step=10),
    Ro=Given("24 mm", low=23, high=25, step=0.5),
    L=Given("70 mm", low=60, high=80, step=5),
    M=Given("2.5 mN*m", low=1.5, high=3.5, step=0.1),
)


@viscometer.function(
    "N*m",
    ranges={"Ri": (0.01, 0.02), "Ro": (0.022, 0.04)},
    points=2,
    hints=[
        r"The torque is the same at every radius, and the stress is $\mu r\,d(u/r)/dr$.",
        "For a very narrow gap, your torque should equal stress × area × radius for a flat film.",
    ],
    steps=r"""
    The same torque acts on every cylinder of liquid. With no slip at both walls, this gives
    $M = 4\pi\mu L\omega R_i^2 R_o^2/(R_o^2 - R_i^2)$.

    *Check:* for a narrow gap $a$, $R_o^2 - R_i^2 \approx 2R_i a$ and $M = 2\pi\mu L\omega R_i^3/a$.
    """,
)
def torque(mu, L, omega, Ri, Ro):
    """Write a function for the torque on the bob. It must be correct for a gap of any width. The
    angular speed `omega` is in rad/s."""
    return 4 * pi * mu * L * omega * Ri**2 * Ro**2 / (Ro**2 - Ri**2)


@viscometer.slip("torque")
def narrow_gap_torque(mu, L, omega, Ri, Ro):
    """The formula for a narrow gap was used. It ignores the curvature."""
    return 2 * pi * mu * L * omega * Ri**3 / (Ro - Ri)


@viscometer.number(
    "Pa*s",
    points=2,
    hints=["One revolution is 2π radians.", "The torque is proportional to the viscosity."],
    steps=r"""
    $\omega$ = {omega:rad/s}, and $\mu = M(R_o^2 - R_i^2)/(4\pi L\omega R_i^2 R_o^2)$

    = {M:N*m} × (({Ro:m})² − ({Ri:m})²) / (4π × {L:m} × {omega:rad/s} × ({Ri:m})² × ({Ro:m})²)
    = {mu}.

    *Check:* this lies between 0.001 Pa·s for water and 1.4 Pa·s for pure glycerol.
    """,
)
def mu(M, Ri, Ro, L, omega):
    """What is the viscosity? Do not assume that the gap is narrow."""
    return M * (Ro**2 - Ri**2) / (4 * pi * L * omega * Ri**2 * Ro**2)


@viscometer.slip("omega")
def revolutions_for_radians(omega):
    """The speed of rotation was used in revolutions per second, and not in radians per second."""
    return omega / (2 * pi)


@viscometer.require
def thinner_than_glycerol(mu):
    return mu < 1.2


@viscometer.number(
    "Pa*s",
    hints=["Imagine that the film is cut and laid flat.", "The torque is stress × area × radius."],
    steps=r"""
    $M = (\mu\omega R_i/a)(2\pi R_i L)R_i$ with $a = R_o - R_i$, so $\mu = Ma/(2\pi L\omega R_i^3)$

    = {M:N*m} × ({Ro:m} − {Ri:m}) / (2π × {L:m} × {omega:rad/s} × ({Ri:m})³) = {flat_mu}.

    *Check:* this is larger than the true {mu}, because at the bob the real profile is steeper than
    a straight line.
    """,
)
def flat_mu(M, Ri, Ro, L, omega):
    """Now treat the gap as a flat film. Use the radius of the bob for the speed, the area and the
    lever arm. What viscosity does this give?"""
    return M * (Ro - Ri) / (2 * pi * L * omega * Ri**3)


hot_film = Problem(
    "In a test of a seal, one flat face slides at {U} over another. The oil between them has a "
    "viscosity of {mu} and a thermal conductivity of {k}. The two faces are held at the same "
    "temperature.",
    title="Heat from shear",
    U=Given("12 m/s", low=8, high=15, step=1),
    mu=Given("0.05 Pa*s", low=0.03, high=0.06, step=0.005),
    k=Given("0.14 W/(m*K)", choices=[0.13, 0.14, 0.15]),
)


@hot_film.formula(
    ranges={"a": (1e-4, 1e-3), "y": (0, "a")},
    points=2,
    hints=[
        "The energy equation is $k\\,d^2T/dy^2 + \\mu\\,(du/dy)^2 = 0$, and you know $du/dy$.",
        "Integrate twice. The rise is zero at both faces.",
    ],
    steps=r"""
    With $du/dy = U/a$, the energy equation is $d^2T/dy^2 = -\mu U^2/(ka^2)$. Integrate twice, with
    $T = T_w$ at $y = 0$ and at $y = a$:

    $T - T_w = (\mu U^2/2k)\,(y/a)(1 - y/a)$.

    *Check:* the temperature is symmetric about the middle of the gap, although the velocity is not.
    """,
)
def rise(y, a, mu, U, k):
    """Derive a formula for the temperature of the oil minus the temperature of the faces, at height
    `y` in a gap `a`."""
    return mu * U**2 / (2 * k) * (y / a) * (1 - y / a)


@hot_film.number(
    "K",
    hints="Where is the oil farthest from both cool faces?",
    steps=r"""
    At $y = a/2$ the rise is $\mu U^2/(8k)$ = {mu} × ({U})² / (8 × {k}) = {peak_rise}.

    *Check:* Pa·s × m²/s² is W/m, and dividing by W/(m·K) leaves K.
    """,
)
def peak_rise(mu, U, k):
    """How much hotter than the faces is the hottest oil?"""
    return mu * U**2 / (8 * k)


@hot_film.require
def viscosity_stays_roughly_constant(peak_rise):
    return peak_rise < 10


@hot_film.slip("peak_rise")
def one_face_insulated(mu, U, k):
    """The formula for one insulated face was used. Here the heat leaves through both faces."""
    return mu * U**2 / (2 * k)


@hot_film.choice(
    {
        "a": "It falls to a quarter.",
        "b": "It halves.",
        "c": "It doubles.",
        "d": "It stays the same.",
    },
    why={
        "a": "The heating per unit volume falls to a quarter. But there is more oil, and the heat "
        "must travel further.",
        "b": "The heat made per unit area halves, but it has twice as far to travel.",
        "c": "The heat has twice as far to travel, but less of it is made.",
    },
    hints="Think of how much heat is made, and of how far it must be conducted.",
    steps=r"""
    The heat that is made per unit area, $\mu U^2/a$, halves. But the distance that it must travel
    to a face doubles.

    *Check:* the gap does not appear in $\mu U^2/(8k)$.
    """,
)
def wider_gap():
    """The gap is doubled, and the speed stays the same. What happens to the largest temperature
    rise?"""
    return "d"


spindle = Problem(
    """
    A spindle (a rotating shaft) has a diameter of {D}. It carries only a light load, so it turns in
    the centre of a fixed sleeve that is {L} long. The oil between them has a viscosity of {mu} and
    a thermal conductivity of {k}. The film is thin enough to treat as flat. Its thickness is called
    the radial clearance.

    A cooler keeps the spindle and the sleeve at the same temperature. It can remove at most
    {P_limit}. No oil may be more than {rise_limit} hotter than the metal.
    """,
    title="Design a spindle bearing",
    D=Given("50 mm", low=40, high=70, step=5),
    L=Given("60 mm", low=40, high=80, step=10),
    mu=Given("0.02 Pa*s", low=0.01, high=0.03, step=0.005),
    k=Given("0.14 W/(m*K)", choices=[0.13, 0.14, 0.15]),
    P_limit=Given("800 W", low=600, high=1200, step=100),
    rise_limit=Given("5 K", low=3, high=6, step=0.5),
)


@spindle.intermediate("m/s")
def U(k, rise_limit, mu):
    return sqrt(8 * k * rise_limit / mu)


# Asked in rpm, this would invite U/(πD), which as a quantity in 1/s is read as radians a second.
@spindle.number(
    "rad/s",
    points=2,
    hints=[
        "One of the two limits can always be met by changing the clearance. The other cannot.",
        "Find the highest speed of the spindle's surface first.",
    ],
    steps=r"""
    A wider clearance reduces the power, but not the temperature rise. So the temperature rise
    limits the speed:

    $U = \sqrt{8k\,\Delta T/\mu}$ = √(8 × {k} × {rise_limit} / {mu}) = {U}.

    $\omega = 2U/D$ = 2 × {U} / {D:m} = {top_speed}, or {top_speed:rpm}.

    *Check:* the surface moves $\pi D$ in each turn, and π × {D:m} × {top_speed:rpm} / 60 is {U}.
    """,
)
def top_speed(U, D):
    """You may choose the clearance. What is the highest angular speed that can be allowed?"""
    return 2 * U / D


@spindle.slip("top_speed")
def revolutions_for_radians(top_speed):
    """The speed was given in revolutions per second, and not in radians per second."""
    return top_speed / (2 * pi)


@spindle.number(
    "µm",
    points=2,
    hints=[r"If you lay the film flat, its area is $\pi DL$.", "All the power becomes heat."],
    steps=r"""
    The power is $P = (\mu U/a)(\pi DL)U$, so

    $a = \pi\mu U^2 DL/P$ = π × {mu} × ({U})² × {D:m} × {L:m} / {P_limit} = {clearance}.

    *Check:* this is less than 0.4% of the radius, so we may treat the film as flat.
    """,
)
def clearance(mu, top_speed, D, L, P_limit):
    """What is the smallest radial clearance with which the spindle can run at that speed?"""
    return pi * mu * (top_speed * D / 2) ** 2 * D * L / P_limit


@spindle.slip("clearance")
def diametral_clearance(clearance):
    """The difference of the diameters was given, and not the thickness of the film."""
    return 2 * clearance


@spindle.require
def film_is_thin_and_stable(clearance, top_speed, D, mu):
    # Taylor vortices appear when Re √(a/R) passes 41. The oil's density is about 870 kg/m³.
    taylor = 870 * top_speed * D / 2 * clearance / mu * sqrt(2 * clearance / D)
    return 20e-6 < clearance < 0.002 * D and taylor < 30


@spindle.text(hints="Which property of an oil changes most as it warms, and in which direction?")
def real_oil():
    """Your design assumes that all the oil has the viscosity that it has at the temperature of the
    metal. Is that a safe assumption for each of the two limits? Explain in two or three
    sentences."""
    return """
    Oil becomes less viscous as it warms, so the middle of the film is less viscous than we assumed.
    At a fixed speed, the stress and the heating both fall. So the real power and the real
    temperature rise are lower than we calculated, and the assumption is safe for both limits.
    However, a less viscous oil can carry less load.
    """
