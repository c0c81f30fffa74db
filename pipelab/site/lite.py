"""JupyterLite, set up to run the course's notebooks."""

import json
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from pipelab.errors import InputError
from pipelab.files import write_atomically
from pipelab.site.contents import Contents
from pipelab.site.library import library_files
from pipelab.site.wheels import write_wheels

_HERE = Path(__file__).parent
_KERNEL = "@jupyterlite/pyodide-kernel-extension"
_EXTENSIONS = [_KERNEL, "@jupyter-widgets/jupyterlab-manager", "anywidget"]
_APPS = ["notebooks", "tree", "edit"]  # one document to a page, which suits a small screen
_LOCK = "pyodide-lock.json"
_RUNTIME = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip", _LOCK]
# The kernel fetches from the internet each of these that is not named as loaded already.
_PRELOADED = ["micropip", "piplite", "ipykernel", "comm", "pyodide-kernel", "jedi", "ipython"]
_BAR = '<link rel="stylesheet" href="../bar.css"><script defer src="../bar.js"></script>'


def check_ready(pyodide: Path | None) -> None:
    """Refuse at once if the `site` extra is missing, or if `pyodide` cannot be used."""
    if not all(map(find_spec, ("jupyterlite_core", "jupyterlite_pyodide_kernel"))):
        raise InputError(
            "Making a site needs the `site` extra. In pipelab's folder, run: "
            f'{sys.executable} -m pip install --editable ".[site]"'
        )
    from jupyterlite_pyodide_kernel.constants import PYODIDE_VERSION

    if pyodide and (lacks := [name for name in _RUNTIME if not (pyodide / name).is_file()]):
        raise InputError(f"{pyodide} is not Pyodide {PYODIDE_VERSION}. It lacks {lacks[0]}.")


def write_lite(folder: Path, contents: Contents, pyodide: Path | None) -> None:
    from jupyterlite_pyodide_kernel.constants import PYODIDE_CDN_URL

    with TemporaryDirectory() as scratch:
        _build(Path(scratch), folder, contents)
    for app in _APPS:
        page = folder / app / "index.html"
        write_atomically(page, page.read_text("utf-8").replace("</head>", f"{_BAR}</head>"))
    for name in ("bar.js", "bar.css", "python.js", "startup.py"):
        shutil.copyfile(_HERE / "static" / name, folder / name)
    shipped = _extension(_KERNEL) / "static/pypi"
    kernel = [*shipped.glob("pyodide_kernel-*.whl"), *shipped.glob("ipykernel-*.whl")]
    packages = write_wheels(folder / "wheels", library_files(_HERE.parent, contents), kernel)
    runtime = "pyodide/" if pyodide else f"{PYODIDE_CDN_URL}/"
    write_atomically(folder / "python.json", json.dumps({"runtime": runtime, "packages": packages}))
    if pyodide:
        _copy_pyodide(pyodide, folder / "pyodide")


def _build(project: Path, folder: Path, contents: Contents) -> None:
    """Run JupyterLite's own builder, in a folder that holds only what we put there."""
    for notebook in contents.notebooks:
        write_atomically(project / "files" / notebook.path, json.dumps(notebook.content))
    for name, settings in _settings().items():
        write_atomically(project / name, json.dumps(settings))
    command = [sys.executable, "-m", "jupyterlite_core", "build", f"--output-dir={folder}"]
    run = subprocess.run(command, cwd=project, capture_output=True, text=True, errors="replace")
    if run.returncode:
        raise RuntimeError(f"JupyterLite failed:\n{run.stdout[-2000:]}\n{run.stderr[-2000:]}")


def _settings() -> dict[str, Any]:
    kernel = {"pyodideUrl": "./python.js", "loadPyodideOptions": {"packages": _PRELOADED}}
    return {
        "jupyter_lite_config.json": {
            "LiteBuildConfig": {
                "apps": _APPS,
                "contents": ["files"],
                "ignore_sys_prefix": True,
                "federated_extensions": [str(_extension(name)) for name in _EXTENSIONS],
                "no_sourcemaps": True,
            }
        },
        "jupyter-lite.json": {
            "jupyter-lite-schema-version": 0,
            "jupyter-config-data": {
                "appName": "pipelab",
                "appUrl": "./tree",
                "faviconUrl": "./tree/favicon.ico",
                "exposeAppInBrowser": True,
                "litePluginSettings": {f"{_KERNEL}:kernel": kernel},
            },
        },
        "overrides.json": {
            "@jupyterlab/docmanager-extension:plugin": {"autosaveInterval": 5},
            "@jupyterlab/notebook-extension:tracker": {"windowingMode": "none"},
        },
    }


def _extension(name: str) -> Path:
    from jupyter_core.paths import jupyter_path

    for folder in jupyter_path("labextensions"):
        if (Path(folder) / name).is_dir():
            return Path(folder) / name
    raise InputError(f"The Jupyter extension {name} is missing. Install pipelab again.")


def _copy_pyodide(source: Path, target: Path) -> None:
    """Copy the runtime and the packages that it lists, and nothing else that lies there."""
    listed = json.loads((source / _LOCK).read_bytes())["packages"].values()
    wanted = {*_RUNTIME, *(package["file_name"] for package in listed)}
    target.mkdir()
    for file in source.iterdir():
        if file.name in wanted:
            shutil.copyfile(file, target / file.name)
