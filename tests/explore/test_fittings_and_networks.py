"""The explorers of lectures 13 and 14 show what those lectures' questions say that they show."""

from pipelab import explore


def read(explorer, label, **settings):
    explorer.set(**settings)
    return float(explorer.readout[label].split()[0])


def test_the_best_cone_is_near_six_degrees_and_a_short_one_is_worse_than_a_step():
    pipe = explore.widening_pipe()
    K = {angle: read(pipe, "K", angle=angle) for angle in (2, 6, 30, 60, 180)}
    assert sorted(K, key=K.get) == [6, 2, 30, 180, 60]
    assert K[180] == round((1 - 1 / 4) ** 2, 2)


def test_a_square_loses_13_percent_more_than_a_circle():
    assert read(explore.rectangular_duct(), "Its loss at the same Q", ratio=1) == 1.13


def test_closing_the_valve_sends_the_water_round_the_loop():
    town = explore.looped_network()
    wide_open = read(town, "Through the valve")
    assert town.readout["In BE"].endswith("E") and round(read(town, "Lowest head")) == 34
    assert 0.9 < read(town, "Through the valve", opening=50) / wide_open < 1
    assert read(town, "Through the valve", opening=0) == 0
    assert town.readout["In BE"].endswith("B") and town.readout["Lowest head"] == "18 m at C"
    assert read(town, "Lowest head", demand=10) > 20


def test_a_second_pump_in_parallel_does_not_double_the_flow():
    # 40(1 − (Q/0.1)²) = 10 + 10 000Q² gives 46.3 L/s, and one pump gives 34.0 L/s.
    pumps = explore.pumps_together()
    assert (read(pumps, "Q"), read(pumps, "Q", station="In parallel")) == (34, 46.3)
