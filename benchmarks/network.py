"""Time `solve_network` beside EPANET on 100 and 1,000 pipes. Run: python benchmarks/network.py

EPANET is timed in two ways: through `wntr`, as a Python user would call it, and as its bare C
library. Every side starts from the same dictionaries and ends with flows and heads.
"""

import sys
import tempfile
import warnings
from pathlib import Path
from timeit import timeit

import numpy as np
import wntr

from pipelab import flow

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support.networks import differences, epanet_input, random_network, solve_in_epanet

SIZES = (100, 1000)
TARGET_RATIO = 2  # against wntr
TOLERANCE = 0.01


def solve_in_wntr(network: dict, folder: Path) -> None:
    (folder / "model.inp").write_text(epanet_input(network), "ascii")
    model = wntr.network.WaterNetworkModel(str(folder / "model.inp"))
    wntr.sim.EpanetSimulator(model).run_sim(file_prefix=str(folder / "run"))


def compare(size: int, folder: Path) -> bool:
    network = random_network(0, size)
    gaps = differences(flow.solve_network(**network), *solve_in_epanet(network, folder))
    solvers = [
        lambda: flow.solve_network(**network),
        lambda: solve_in_wntr(network, folder),
        lambda: solve_in_epanet(network, folder),
    ]
    # Taking turns lets a busy spell on the machine slow every side alike.
    rounds = [[timeit(solve, number=1) for solve in solvers] for _ in range(7)]
    ours, wrapped, bare = 1e3 * np.min(rounds, axis=0)
    print(
        f"{len(network['pipes']):,} pipes: pipelab {ours:.1f} ms, EPANET through wntr "
        f"{wrapped:.1f} ms, EPANET's C library {bare:.1f} ms\n"
        f"  ratio to wntr {wrapped / ours:.1f} (target {TARGET_RATIO}), to the C library "
        f"{bare / ours:.2f}; flows differ by {gaps[0]:.2%} and heads by {gaps[1]:.2%}"
    )
    return wrapped / ours >= TARGET_RATIO and max(gaps) <= TOLERANCE


def main() -> int:
    warnings.simplefilter("ignore")  # A town always has a few pipes in the transition band.
    with tempfile.TemporaryDirectory() as folder:
        results = [compare(size, Path(folder)) for size in SIZES]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
