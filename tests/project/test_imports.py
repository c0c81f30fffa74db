import ast
import subprocess
import sys
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[2] / "pipelab"
SHEET_LAYERS = [
    "units",
    "tables",
    "arithmetic",
    "problems",
    "slips",
    "marking",
    "answering",
    "publishing",
    "grading",
]
MAY_IMPORT = {
    **{layer: set(SHEET_LAYERS[:index]) for index, layer in enumerate(SHEET_LAYERS)},
    "flow": {"units"},
    "explore": {"flow", "units"},
    "teaching": {"units"},
    "present": set(),
    "site": {"problems", "publishing"},
    "workbook": set(),
}
SHARED = {"course", "errors", "files"}


def layers_imported_by(layer):
    for file in [*PACKAGE.glob(f"{layer}/**/*.py"), *PACKAGE.glob(f"{layer}.py")]:
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                for alias in node.names:
                    package, _, rest = f"{prefix}{alias.name}".partition(".")
                    if package == "pipelab" and rest:
                        yield rest.partition(".")[0]


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_point_one_way(layer):
    imported = set(layers_imported_by(layer))
    assert imported
    assert imported <= MAY_IMPORT[layer] | SHARED | {layer}


@pytest.mark.parametrize(
    "statement", ["import pipelab", "import pipelab.flow", "import pipelab.cli"]
)
def test_importing_loads_nothing_slow(statement):
    script = f"{statement}; import sys; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "pipelab" in loaded
    assert not {"sympy", "scipy", "matplotlib", "pint", "fluids", "chemicals"} & set(loaded)
