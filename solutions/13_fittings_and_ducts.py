r"""Sheet 13: Fittings, and ducts that are not round

Take g = 9.81 m/s². A fitting loses a head of $KV^2/(2g)$. Where the diameter changes, $V$ is the
mean velocity in the **narrower** pipe. $f$ is the Darcy factor. Every diameter is an inside
diameter. In turbulent flow, take the velocity to be the same all across a section.
"""

from math import log10, pi, sqrt

from pipelab import Given, Problem, slips

g = 9.81
CHART = 0.04  # the tolerance that admits a chart read to 3%, and some rounding after it


def colebrook(Re, relative_roughness):
    f = 0.02
    for _ in range(10):
        f = (-2 * log10(relative_roughness / 3.7 + 2.51 / (Re * sqrt(f)))) ** -2
    return f


step_up = Problem(
    """
    Water of density {rho} flows at {Q} along a level pipe. The diameter widens suddenly from {D_1}
    to {D_2}. Section 1 is just before the step. Section 2 is where the flow fills the wide pipe
    again. The flow is turbulent. Ignore wall friction between the two sections.

    ![A narrow pipe opens suddenly into a wide one. Section 1 is in the narrow pipe, and section 2
    is downstream of the eddies in the wide pipe.](figures/13_step_up.svg)
    """,
    title="A sudden expansion",
    rho=Given("998 kg/m^3"),
    Q=Given("12 L/s", low=8, high=16, step=0.5),
    D_1=Given("60 mm", choices=[50, 55, 60, 65]),
    D_2=Given("95 mm", choices=[80, 85, 90, 95, 100]),
)


@step_up.require
def the_usual_mistakes_give_different_answers(D_1, D_2):
    return 0.37 < (D_1 / D_2) ** 2 < 0.46


@step_up.intermediate("m/s")
def V_1(Q, D_1):
    A_1 = pi * D_1**2 / 4
    return Q / A_1


@step_up.intermediate("m/s")
def V_2(Q, D_2):
    A_2 = pi * D_2**2 / 4
    return Q / A_2


@step_up.number(
    hints="The momentum balance gives $K$ from the ratio of the two areas.",
    steps=r"""
    $K = (1 - A_1/A_2)^2$ = (1 − ({D_1} / {D_2})²)² = {K}.

    *Check:* $K$ lies between 0, for no step, and 1, for an exit into a large tank.
    """,
)
def K(D_1, D_2):
    """What is the loss coefficient of the step?"""
    area_ratio = (D_1 / D_2) ** 2
    return (1 - area_ratio) ** 2


@step_up.slip("K")
def diameter_ratio_for_area_ratio(D_1, D_2):
    """This uses the ratio of the diameters. The formula needs the ratio of the areas."""
    return (1 - D_1 / D_2) ** 2


@step_up.slip("K")
def bracket_not_squared(D_1, D_2):
    """The area ratio is right, but the whole bracket must then be squared."""
    return 1 - (D_1 / D_2) ** 2


@step_up.number(
    "m",
    hints="Which of the two velocities does this $K$ belong to?",
    steps=r"""
    $V_1 = 4Q/(\pi D_1^2)$ = 4 × {Q:m^3/s} / (π × ({D_1:m})²) = {V_1}.

    $h_L = KV_1^2/(2g)$ = {K} × ({V_1})² / (2 × 9.81 m/s²) = {loss}.

    *Check:* $V_2$ = {V_2}, and $(V_1 - V_2)^2/(2g)$ gives the same loss.
    """,
)
def loss(K, V_1):
    """How much head is lost?"""
    velocity_head = V_1**2 / (2 * g)
    return K * velocity_head


@step_up.slip("loss")
def velocity_in_the_wide_pipe(K, V_2):
    """This uses the velocity in the wide pipe. This $K$ belongs to the narrow pipe."""
    return K * V_2**2 / (2 * g)


@step_up.number(
    "kPa",
    points=2,
    hints="Write the energy equation from 1 to 2. Keep both velocity heads and the loss.",
    steps=r"""
    $p_2 - p_1 = \rho(V_1^2 - V_2^2)/2 - \rho g h_L$
    = {rho} × (({V_1})² − ({V_2})²) / 2 − {rho} × 9.81 m/s² × {loss} = {rise}.

    *Check:* the pressure rises, although head is lost, because the water slows down.
    """,
)
def rise(rho, V_1, V_2, loss):
    """What is $p_2 - p_1$? Give a positive answer if the pressure rises."""
    ideal_rise = rho * (V_1**2 - V_2**2) / 2
    pressure_lost = rho * g * loss
    return ideal_rise - pressure_lost


@step_up.slip("rise")
def loss_left_out(rho, V_1, V_2):
    """This is Bernoulli's equation with no loss. The eddies make the rise smaller."""
    return rho * (V_1**2 - V_2**2) / 2


@step_up.slip("rise")
def velocity_heads_left_out(rho, loss):
    """This counts only the loss. The water also slows down, and that changes its pressure."""
    return -rho * g * loss


@step_up.formula(
    ranges={"V_1": (3, 6), "V_2": (0.5, 2.5)},
    hints="Balance momentum from the step to section 2. The pressure on the step is $p_1$.",
    steps=r"""
    The net force is $(p_1 - p_2)A_2$. It equals the mass flow rate, $\rho A_2V_2$, times
    $V_2 - V_1$. So $p_2 - p_1 = \rho V_2(V_1 - V_2)$.

    *Check:* the rise is zero if there is no step, and also at an exit, where $V_2 = 0$.
    """,
)
def rise_formula(rho, V_1, V_2):
    """Write $p_2 - p_1$ for any sudden expansion, using only the density and the velocities."""
    return rho * V_2 * (V_1 - V_2)


@step_up.number(
    hints="Keep $V_1$ fixed in your formula, and find the $V_2$ that makes it largest.",
    steps=r"""
    The slope of $\rho V_2(V_1 - V_2)$ against $V_2$ is $\rho(V_1 - 2V_2)$. It is zero when
    $V_2 = V_1/2$, so $A_2 = 2A_1$ and $D_2/D_1 = \sqrt{2}$ = {best_ratio}.

    *Check:* the rise is then $\rho V_1^2/4$, which is half of the rise that stopping the
    water with no loss would give.
    """,
)
def best_ratio():
    """Keep the flow rate and the narrow pipe the same. Which ratio $D_2/D_1$ gives the largest
    rise in pressure?"""
    return sqrt(2)


@step_up.slip("best_ratio")
def area_ratio_for_diameter_ratio():
    """This is the ratio of the areas. The question asks for the ratio of the diameters."""
    return 2


step_down = Problem(
    """
    In a test, {Q} of water (density {rho}) flows along a level pipe whose diameter narrows suddenly
    from {D_1} to {D_2}. The pressure at section 1 is {dp} higher than at section 2. The flow is
    turbulent. Ignore wall friction between the two sections.

    ![A wide pipe narrows suddenly. Section 1 is in the wide pipe. The jet is narrowest at section
    c, and it fills the narrow pipe again at section 2.](figures/13_step_down.svg)
    """,
    title="Measuring a sudden contraction",
    Q=Given("8 L/s", low=6, high=10, step=0.25),
    rho=Given("998 kg/m^3"),
    D_1=Given("90 mm", choices=[80, 90, 100]),
    D_2=Given("50 mm"),
    dp=Given("10.4 kPa", low=5, high=18, step=0.2),
)


@step_down.intermediate("m/s")
def V_1(Q, D_1):
    A_1 = pi * D_1**2 / 4
    return Q / A_1


@step_down.intermediate("m/s")
def V_2(Q, D_2):
    A_2 = pi * D_2**2 / 4
    return Q / A_2


@step_down.number(
    "m",
    tolerance=0.02,
    points=2,
    hints="Most of the fall in pressure is not a loss. It makes the water go faster.",
    steps=r"""
    $V = 4Q/(\pi D^2)$ gives $V_1$ = {V_1} and $V_2$ = {V_2}.

    $h_L = (p_1 - p_2)/(\rho g) - (V_2^2 - V_1^2)/(2g)$
    = {dp:Pa} / ({rho} × 9.81 m/s²) − (({V_2})² − ({V_1})²) / (2 × 9.81 m/s²) = {loss}.

    *Check:* the loss is positive, and it is much less than the fall in pressure head.
    """,
)
def loss(dp, rho, V_1, V_2):
    """How much head is lost between 1 and 2?"""
    pressure_head_fall = dp / (rho * g)
    velocity_head_gain = (V_2**2 - V_1**2) / (2 * g)
    return pressure_head_fall - velocity_head_gain


@step_down.slip("loss")
def velocity_heads_left_out(dp, rho):
    """This counts the whole fall in pressure as a loss. Part of it speeds the water up."""
    return dp / (rho * g)


@step_down.slip("loss")
def upstream_velocity_left_out(dp, rho, V_2):
    """The water is already moving at section 1, so it has a velocity head there too."""
    return dp / (rho * g) - V_2**2 / (2 * g)


@step_down.number(
    tolerance=0.02,
    hints="A loss coefficient is the number of velocity heads that are lost.",
    steps=r"""
    $K = 2gh_L/V_2^2$ = 2 × 9.81 m/s² × {loss} / ({V_2})² = {K}.

    *Check:* this is near the value from the lecture's rule, $K \approx 0.5(1 - A_2/A_1)$.
    """,
)
def K(loss, V_2):
    """What is the loss coefficient?"""
    velocity_head = V_2**2 / (2 * g)
    return loss / velocity_head


@step_down.slip("K")
def velocity_in_the_wide_pipe(loss, V_1):
    """This uses the velocity in the wide pipe. Base $K$ on the narrow pipe."""
    return loss * 2 * g / V_1**2


@step_down.require
def the_reading_is_realistic(K, D_1, D_2):
    return abs(K - 0.5 * (1 - (D_2 / D_1) ** 2)) < 0.05


@step_down.formula(
    ranges={"C_c": (0.55, 0.95)},
    hints="From c to 2 is a sudden expansion. Use continuity to write $V_c$ in terms of $V_2$.",
    steps=r"""
    Continuity gives $V_c = V_2/C_c$. The expansion loses
    $(V_c - V_2)^2/(2g) = (1/C_c - 1)^2\,V_2^2/(2g)$, so $K = (1/C_c - 1)^2$.

    *Check:* if the jet did not contract, $C_c$ would be 1 and nothing would be lost.
    """,
)
def K_formula(C_c):
    """The jet is narrowest at section c, where its area is $C_cA_2$. Suppose that all of the loss
    happens as the jet widens from c to 2. Write $K$ in terms of $C_c$."""
    return (1 / C_c - 1) ** 2


@step_down.number(
    hints="Solve your formula for $C_c$. The jet cannot be wider than the pipe.",
    steps=r"""
    $C_c = 1/(1 + \sqrt{K})$ = 1 / (1 + √{K}) = {contraction}.

    *Check:* a sharp edge usually gives a value between 0.6 and 0.7.
    """,
)
def contraction(K):
    """What value of $C_c$ does this test give?"""
    return 1 / (1 + sqrt(K))


@step_down.slip("contraction")
def coefficient_based_on_the_jet(K):
    """This treats $K$ as a number of the jet's velocity heads. It is based on $V_2$."""
    return 1 - sqrt(K)


short_line = Problem(
    """
    Water runs from one large open tank to another, whose surface is {dz} lower. The pipe is {L}
    long, with a diameter of {D} and a friction factor of {f}. It has a sharp entrance ($K$ = 0.5),
    an open globe valve ($K$ = {K_valve}), two elbows ($K$ = 0.75 each) and an exit under water.
    Treat the exit as a sudden expansion into a very large area.

    ![A pipe leaves the upper tank, passes a valve and two elbows, and enters the lower tank below
    its surface.](figures/13_short_line.svg)
    """,
    title="When minor losses are not minor",
    dz=Given("3 m", low=2, high=5, step=0.25),
    L=Given("8 m", low=6, high=12, step=1),
    D=Given("50 mm", choices=[40, 50, 65]),
    f=Given("0.024", low=0.022, high=0.026, step=0.001),
    K_valve=Given("6.5", low=6, high=8, step=0.5),
)


@short_line.number(
    hints="What does the formula for a sudden expansion give when $A_1/A_2 = 0$?",
    steps=r"""
    An exit is a sudden expansion into a very large area, so its $K$ is 1.

    $\sum K$ = 0.5 + {K_valve} + 2 × 0.75 + 1 = {K_total}.

    *Check:* the coefficients can be added because every fitting has the same velocity.
    """,
)
def K_total(K_valve):
    """What is the sum of all the loss coefficients, with the entrance and the exit?"""
    entrance, elbows, outlet = 0.5, 2 * 0.75, 1.0
    return entrance + K_valve + elbows + outlet


@short_line.slip("K_total")
def exit_left_out(K_total):
    """The exit is missing. The jet loses all of its kinetic energy in the lower tank."""
    return K_total - 1


@short_line.slip("K_total")
def one_elbow_only(K_total):
    """Only one elbow was counted."""
    return K_total - 0.75


@short_line.intermediate()
def K_pipe(f, L, D):
    return f * L / D


@short_line.intermediate("m/s")
def V(dz, K_pipe, K_total):
    return sqrt(2 * g * dz / (K_pipe + K_total))


@short_line.slip("V")
def fittings_left_out(dz, K_pipe):
    """This counts only the friction of the straight pipe."""
    return sqrt(2 * g * dz / K_pipe)


@short_line.number(
    "L/s",
    points=2,
    hints="The whole difference in level is lost in the pipe and its fittings.",
    steps=r"""
    The straight pipe loses $fL/D$ = {f} × {L} / {D:m} = {K_pipe} velocity heads.

    $V = \sqrt{2g\,\Delta z/(fL/D + \sum K)}$ = √(2 × 9.81 m/s² × {dz} / ({K_pipe} + {K_total}))
    = {V}.

    $Q = V\pi D^2/4$ = {V} × π × ({D:m})² / 4 = {flow}.

    *Check:* the fittings lose more head than the straight pipe does.
    """,
)
def flow(V, D):
    """What is the flow rate?"""
    area = pi * D**2 / 4
    return V * area


@short_line.number(
    "m",
    hints=r"Set $fL_\mathrm{eq}/D$ equal to $\sum K$.",
    steps=r"""
    $L_\mathrm{eq} = D\sum K/f$ = {D:m} × {K_total} / {f} = {equivalent_length}.

    *Check:* this is longer than the real pipe, which is {L} long.
    """,
)
def equivalent_length(K_total, D, f):
    """What length of this pipe would lose as much head as all the fittings together, with the
    entrance and the exit?"""
    return K_total * D / f


@short_line.choice(
    {
        "a": "Round the entrance, so that its $K$ is 0.04.",
        "b": "Use a smoother pipe, which lowers $f$ by a quarter.",
        "c": "Replace the globe valve with a gate valve, whose $K$ is 0.17.",
        "d": "Move the exit deeper under the surface of the lower tank, with the same length.",
    },
    why={
        "a": "This saves less than half of one velocity head. Another change saves much more.",
        "b": "Work out a quarter of $fL/D$, and compare it with the other savings.",
        "d": "Only the two surfaces set the head. The depth of the exit does not matter.",
    },
    hints="Count the velocity heads that each change saves.",
    steps=r"""
    The entrance saves 0.46 velocity heads, and the smoother pipe saves a quarter of {K_pipe}. The
    deeper exit saves nothing. The gate valve saves {K_valve} − 0.17, which is the most.

    *Check:* the best change removes the largest single loss in the line.
    """,
)
def best_change():
    """Which one change would raise the flow rate the most?"""
    return "c"


diffuser = Problem(
    """
    Water of density {rho} runs between two large open tanks, whose surfaces differ by {dz}. It
    passes through a short, level tube of diameter {D_1}, whose axis is {depth} below the **lower**
    surface. The entrance and the tube together have $K$ = {K_in}. Treat the exit into the lower
    tank as a sudden expansion into a very large area.

    A diffuser is then added to the end of the tube. It widens to a diameter of {D_2}, and has
    $K$ = {K_cone}. That value does not include the loss at the diffuser's exit.

    ![A short tube joins two tanks under water. Section 1 is at the end of the tube, where a cone
    begins. Section 2 is the wide end of the cone.](figures/13_diffuser.svg)
    """,
    title="A diffuser raises the flow",
    rho=Given("998 kg/m^3"),
    dz=Given("1.2 m", low=0.8, high=1.6, step=0.1),
    D_1=Given("50 mm", choices=[45, 50, 55]),
    depth=Given("0.6 m", low=0.4, high=0.8, step=0.1),
    K_in=Given("0.15", choices=[0.1, 0.15, 0.2]),
    D_2=Given("80 mm", choices=[75, 80, 85]),
    K_cone=Given("0.1", choices=[0.08, 0.1, 0.12]),
)


@diffuser.intermediate("m^2")
def A_1(D_1):
    return pi * D_1**2 / 4


@diffuser.number(
    "L/s",
    hints="There are two losses. One of them is at the exit.",
    steps=r"""
    The exit loses one velocity head, so $\Delta z = (K_\mathrm{in} + 1)V_1^2/(2g)$.

    $Q = A_1V_1$ = {A_1} × √(2 × 9.81 m/s² × {dz} / ({K_in} + 1)) = {plain_flow}.

    *Check:* the velocity is a little below $\sqrt{2g\,\Delta z}$.
    """,
)
def plain_flow(dz, K_in, A_1):
    """What is the flow rate **before** the diffuser is added?"""
    K_total = K_in + 1
    V = sqrt(2 * g * dz / K_total)
    return V * A_1


@diffuser.slip("plain_flow")
def exit_left_out(dz, K_in, A_1):
    """The exit is missing. The jet loses all of its kinetic energy in the lower tank."""
    return A_1 * sqrt(2 * g * dz / K_in)


@diffuser.intermediate()
def K_exit(D_1, D_2):
    area_ratio = (D_1 / D_2) ** 2
    return area_ratio**2


@diffuser.slip("K_exit")
def exit_at_the_tube_velocity():
    """The exit loses one velocity head of the wide end, where the water is slower."""
    return 1


@diffuser.slip("K_exit")
def area_ratio_not_squared(D_1, D_2):
    """The velocity falls in proportion to the area, and the velocity head as its square."""
    return (D_1 / D_2) ** 2


@diffuser.intermediate("m/s")
def V_1(dz, K_in, K_cone, K_exit):
    K_total = K_in + K_cone + K_exit
    return sqrt(2 * g * dz / K_total)


@diffuser.number(
    "L/s",
    points=2,
    hints="The exit now loses $V_2^2/(2g)$. Use continuity to write that in terms of $V_1$.",
    steps=r"""
    The exit loses $V_2^2/(2g)$, which is $(D_1/D_2)^4$ = {K_exit} velocity heads of the tube.

    $V_1$ = √(2 × 9.81 m/s² × {dz} / ({K_in} + {K_cone} + {K_exit})) = {V_1}.

    $Q = A_1V_1$ = {A_1} × {V_1} = {flow}.

    *Check:* we added a fitting, and yet the flow rose. The diffuser saves more than it loses.
    """,
)
def flow(V_1, A_1):
    """What is the flow rate with the diffuser?"""
    return V_1 * A_1


@diffuser.intermediate("m/s")
def throat_speed(flow, A_1):
    return flow / A_1


@diffuser.number(
    "kPa",
    tolerance=0.02,
    points=2,
    hints="Write the energy equation from the upper surface to section 1.",
    steps=r"""
    The axis is at a depth of $d$ = {depth}, so the upper surface is {dz} + {depth} above it. From
    that surface to section 1,

    $p_1 = \rho g(\Delta z + d) - (1 + K_\mathrm{in})\,\rho V_1^2/2$
    = {rho} × 9.81 m/s² × ({dz} + {depth}) − (1 + {K_in}) × {rho} × ({throat_speed})² / 2
    = {throat_pressure}.

    *Check:* this is below atmospheric pressure. That suction is what draws the extra flow.
    """,
)
def throat_pressure(rho, dz, depth, K_in, throat_speed):
    """With the diffuser, what is the gauge pressure on the axis at section 1?"""
    velocity_head = throat_speed**2 / (2 * g)
    pressure_head = dz + depth - velocity_head - K_in * velocity_head
    return rho * g * pressure_head


@diffuser.slip("throat_pressure")
def entrance_loss_left_out(throat_pressure, rho, K_in, throat_speed):
    """The water has already lost some head when it reaches section 1."""
    return throat_pressure + K_in * rho * throat_speed**2 / 2


@diffuser.slip("throat_pressure")
def depth_left_out(throat_pressure, rho, depth):
    """The axis is below the lower surface, so the upper surface is higher above it than this."""
    return throat_pressure - rho * g * depth


@diffuser.require
def the_suction_is_clear(throat_pressure):
    return throat_pressure < -9000


air_duct = Problem(
    """
    A fan sends {Q} of air (density {rho}, kinematic viscosity {nu}) along {L} of straight, level
    duct. The duct is a rectangle, {a} wide and {b} deep, with a roughness of {eps}. Use the
    hydraulic diameter. Take $f$ from Colebrook's equation, Haaland's or the Moody chart.
    """,
    title="A rectangular air duct",
    Q=Given("0.6 m^3/s", low=0.4, high=0.9, step=0.05),
    rho=Given("1.2 kg/m^3"),
    nu=Given("1.5e-5 m^2/s"),
    L=Given("30 m", low=20, high=50, step=5),
    a=Given("500 mm", choices=[450, 500, 600]),
    b=Given("150 mm", choices=[150, 175, 200]),
    eps=Given("0.15 mm"),
)
air_duct.watch_for(slips.fanning_for_darcy("f"), slips.laminar_law("f", reynolds="Re"))


@air_duct.number(
    "mm",
    hints="The air touches all four walls.",
    steps=r"""
    $D_h = 4A/P$ = 4 × {a} × {b} / (2 × ({a} + {b})) = {D_h}.

    *Check:* it lies between the depth and twice the depth.
    """,
)
def D_h(a, b):
    """What is the hydraulic diameter?"""
    area = a * b
    perimeter = 2 * (a + b)
    return 4 * area / perimeter


@air_duct.slip("D_h")
def two_walls_only(a, b):
    """The perimeter has four sides, and this counts only two."""
    return 4 * a * b / (a + b)


@air_duct.intermediate("m/s")
def V(Q, a, b):
    area = a * b
    return Q / area


@air_duct.slip("V")
def area_from_hydraulic_diameter(Q, D_h):
    """This finds the velocity from a circle of diameter $D_h$. Use the real area of the duct."""
    return Q / (pi * D_h**2 / 4)


@air_duct.number(
    hints="Use the real area for the velocity, and the hydraulic diameter for the length.",
    steps=r"""
    $V = Q/A$ = {Q} / ({a:m} × {b:m}) = {V}.

    $\mathrm{Re} = VD_h/\nu$ = {V} × {D_h:m} / {nu} = {Re}.

    *Check:* this is far above 4000, so the flow is turbulent.
    """,
)
def Re(V, D_h, nu):
    """What is the Reynolds number?"""
    return V * D_h / nu


@air_duct.intermediate()
def f(Re, eps, D_h):
    relative_roughness = eps / D_h
    return colebrook(Re, relative_roughness)


@air_duct.number(
    "Pa",
    tolerance=CHART,
    points=2,
    hints="Put $D_h$ in place of $D$, both in the relative roughness and in Darcy–Weisbach.",
    steps=r"""
    With $\varepsilon/D_h$ = {eps} / {D_h}, Colebrook's equation gives $f$ = {f}.

    $\Delta p = f\,(L/D_h)\,\rho V^2/2$ = {f} × ({L} / {D_h:m}) × {rho} × ({V})² / 2 = {drop}.

    *Check:* this is far below atmospheric pressure, so the density of the air hardly changes.
    """,
)
def drop(f, L, D_h, rho, V):
    """How far does the pressure fall?"""
    dynamic_pressure = rho * V**2 / 2
    return f * L / D_h * dynamic_pressure


@air_duct.intermediate("mm")
def D_round(a, b):
    area = a * b
    return sqrt(4 * area / pi)


@air_duct.number(
    hints="The velocity is the same in both ducts. What else is in Darcy–Weisbach?",
    steps=r"""
    The round duct has $D = \sqrt{4A/\pi}$ = {D_round}. With the same $f$, $L$ and $V$, the drop
    varies as $1/D_h$. So the ratio is {D_h} / {D_round} = {round_over_flat}.

    *Check:* it is below 1, because a circle has the shortest perimeter for its area.
    """,
)
def round_over_flat(D_h, D_round):
    """A round duct has the same area, length and flow rate. Suppose that $f$ is also the same.
    What is its pressure drop divided by that of the rectangular duct?"""
    return D_h / D_round


oil_cooler = Problem(
    r"""
    An oil cooler has {n} straight, level passages side by side. Each is {L} long, and its section
    is an equilateral triangle with sides of {s}. The passages share {Q} of oil equally. Take the
    oil's viscosity as {mu} and its density as {rho}. Ignore the entrances and the exits.

    In fully developed laminar flow, $f = C/\mathrm{Re}$, with Re based on the hydraulic diameter.
    $C$ is 64 for a circle, 56.91 for a square and 53.33 for an equilateral triangle.

    The sketch shows a few of the passages, seen from one end.

    ![A row of triangles that point up and down in
    turn.](figures/13_oil_cooler.svg)
    """,
    title="Laminar flow in triangular passages",
    n=Given("120", low=80, high=160, step=20),
    L=Given("0.6 m", low=0.4, high=0.8, step=0.1),
    s=Given("4 mm", choices=[3, 3.5, 4, 5]),
    Q=Given("30 L/min", low=20, high=40, step=2),
    mu=Given("0.04 Pa*s", low=0.03, high=0.06, step=0.005),
    rho=Given("870 kg/m^3"),
)


@oil_cooler.intermediate("mm^2")
def A(s):
    height = sqrt(3) / 2 * s
    return s * height / 2


@oil_cooler.slip("A")
def side_for_height(s):
    """The height of an equilateral triangle is less than its side."""
    return s * s / 2


@oil_cooler.number(
    "mm",
    hints=r"An equilateral triangle of side $s$ has a height of $s\sqrt{3}/2$.",
    steps=r"""
    $A = \sqrt{3}\,s^2/4$ = {A}, so $D_h = 4A/(3s)$ = 4 × {A} / (3 × {s}) = {D_h}.

    *Check:* this is the diameter of the largest circle that fits inside the triangle.
    """,
)
def D_h(A, s):
    """What is the hydraulic diameter of one passage?"""
    perimeter = 3 * s
    return 4 * A / perimeter


@oil_cooler.intermediate("m/s")
def V(Q, n, A):
    Q_each = Q / n
    return Q_each / A


@oil_cooler.slip("V")
def all_the_flow_in_one_passage(Q, A):
    """This sends all of the oil through one passage."""
    return Q / A


@oil_cooler.slip("V")
def area_from_hydraulic_diameter(Q, n, D_h):
    """This finds the velocity from a circle of diameter $D_h$. Use the area of the triangle."""
    return Q / n / (pi * D_h**2 / 4)


@oil_cooler.number(
    hints="First find the mean velocity in one passage.",
    steps=r"""
    $V = Q/(nA)$ = {Q:m^3/s} / ({n} × {A:m^2}) = {V}.

    $\mathrm{Re} = \rho VD_h/\mu$ = {rho} × {V} × {D_h:m} / {mu} = {Re}.

    *Check:* the flow is laminar, and it develops within a few diameters.
    """,
)
def Re(rho, V, D_h, mu):
    """What is the Reynolds number in a passage?"""
    return rho * V * D_h / mu


@oil_cooler.intermediate()
def f(Re):
    return 53.33 / Re


@oil_cooler.slip("f")
def constant_of_a_circle(Re):
    """This uses the constant of a round pipe. In laminar flow, each shape has its own."""
    return 64 / Re


@oil_cooler.number(
    "kPa",
    points=2,
    hints="The passages are side by side, so the cooler has the same drop as one passage.",
    steps=r"""
    $f$ = 53.33 / {Re} = {f}.

    $\Delta p = f\,(L/D_h)\,\rho V^2/2$ = {f} × ({L} / {D_h:m}) × {rho} × ({V})² / 2 = {drop}.

    *Check:* the constant of a round pipe would give an answer that is 20% too high.
    """,
)
def drop(f, L, D_h, rho, V):
    """How far does the pressure fall across the cooler?"""
    dynamic_pressure = rho * V**2 / 2
    return f * L / D_h * dynamic_pressure


@oil_cooler.function(
    "Pa",
    ranges={"q": (1e-6, 1e-5), "area": (5e-6, 1e-5), "perimeter": (0.012, 0.02), "C": (50, 96)},
    points=2,
    hints=r"Put $f = C/\mathrm{Re}$ into Darcy–Weisbach. The density cancels.",
    steps=r"""
    With $f = C\mu/(\rho VD_h)$, Darcy–Weisbach becomes $\Delta p = C\mu LV/(2D_h^2)$.
    In this, $V = q/A$ and $D_h = 4A/P$.

    *Check:* $C = 64$ gives $32\mu LV/D^2$, as in lecture 06.
    """,
)
def laminar_drop(q, area, perimeter, C, mu, L):
    """Write a function for the laminar pressure drop along one passage of any shape, which
    carries a flow rate `q`."""
    V = q / area
    D_h = 4 * area / perimeter
    return C * mu * L * V / (2 * D_h**2)


@oil_cooler.choice(
    {"a": "the triangle", "b": "the square", "c": "the circle", "d": "All three are the same."},
    why={
        "a": "It has the smallest $C$, but $C$ is not the only thing that depends on the shape.",
        "b": "It lies between the other two, both in $C$ and in perimeter.",
        "d": "The velocities are equal, but the constants and the perimeters are not.",
    },
    hints="Try your function on three shapes of the same area.",
    steps=r"""
    At a fixed area and flow rate, $\Delta p$ is proportional to $CP^2/A$. This is 804 for the
    circle, 911 for the square and 1108 for the triangle.

    *Check:* the circle has the largest $C$, but it has the least wall.
    """,
)
def best_shape():
    """Three passages have the same area, length and laminar flow rate. Which one has the smallest
    pressure drop?"""
    return "c"


@oil_cooler.text(hints="What is the cooler for?")
def why_triangles():
    """Why might the designer choose triangles for a cooler? Answer in two or three sentences."""
    return """
    Heat leaves the oil through the walls, and a triangle has more wall than a circle of the same
    area. Triangles also fit together with no wasted space, and can be made by folding one sheet.
    The price is a larger pressure drop.
    """
