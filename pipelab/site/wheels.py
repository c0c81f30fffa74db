"""Pack pipelab, and the pure Python that it needs, for Pyodide.

The packages are taken from this environment. So making a site needs no network, and a student's
answers are read by the same versions that will grade them.
"""

import hashlib
import io
import zipfile
from collections.abc import Iterable, Mapping
from importlib import metadata
from pathlib import Path
from typing import Any

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from pipelab.errors import InputError
from pipelab.files import write_atomically

Entry = dict[str, Any]  # a package, as Pyodide's lock file describes it

_AT_START = ["comm", "ipython", "latex2mathml", "mistune", "pint"]
_ON_DEMAND = ["anywidget", "chemicals", "fluids", "openpyxl", "uncertainties"]
_COMPILED = {"numpy", "scipy"}  # only Pyodide's own builds of these run in a browser
# jedi is 5 MB, and IPython completes names without it. The rest are never imported there.
_UNUSED = {"jedi", "jupyterlab-widgets", "pandas", "widgetsnbextension"}
_CODE_ONLY = {"chemicals"}  # its tables are 70 MB, and water and air need none of them
_NOT_PACKED = (".pyc", ".pyi", ".so", ".pyd", ".dll", ".dylib", ".c", ".pth")
_BROWSER = {"sys_platform": "emscripten", "platform_system": "Emscripten", "extra": ""}


def write_wheels(
    folder: Path, library: Mapping[str, bytes], kernel_wheels: Iterable[Path]
) -> dict[str, Entry]:
    """Write the wheels, and return their entries by name. pipelab's brings all that is needed."""
    entries: dict[str, Entry] = {}
    waiting = _AT_START + _ON_DEMAND
    while waiting:
        name = waiting.pop()
        if name not in entries and name not in _COMPILED:
            installed = metadata.distribution(name)
            needs, files = _needs(installed), _installed_files(installed)
            entries[name] = _write(folder, name, installed.version, files, needs)
            waiting += needs
    for wheel in kernel_wheels:
        name, version = wheel.name.split("-")[:2]
        with zipfile.ZipFile(wheel) as archive:
            files = {path: archive.read(path) for path in archive.namelist()}
        entries[canonicalize_name(name)] = _write(folder, name, version, files, [])
    version = metadata.version("pipelab-workbook")
    about = f"Metadata-Version: 2.1\nName: pipelab-workbook\nVersion: {version}\n".encode()
    files = {**library, f"pipelab_workbook-{version}.dist-info/METADATA": about}
    entries["pipelab-workbook"] = _write(folder, "pipelab-workbook", version, files, _AT_START)
    return entries


def _needs(installed: metadata.Distribution) -> list[str]:
    listed = map(Requirement, installed.requires or [])
    wanted = [each for each in listed if not each.marker or each.marker.evaluate(_BROWSER)]
    return sorted({canonicalize_name(each.name) for each in wanted} - _UNUSED)


def _installed_files(installed: metadata.Distribution) -> dict[str, bytes]:
    """Leave out compiled speed-ups, which these packages run without, and this machine's paths."""
    if not installed.files:
        raise InputError(
            f"{installed.name} was installed without a list of its files, so it cannot be "
            "packed. Make the site in a virtual environment that pip has filled."
        )
    files = {}
    for file in installed.files:
        if file.parts[0].endswith(".dist-info"):
            is_wanted = file.name not in ("RECORD", "INSTALLER", "REQUESTED", "direct_url.json")
        elif installed.name in _CODE_ONLY:
            is_wanted = file.suffix == ".py"
        else:
            is_wanted = file.suffix not in _NOT_PACKED and not {"..", "tests"} & {*file.parts}
        if is_wanted:
            files[file.as_posix()] = file.read_binary()
    return files


def _write(
    folder: Path, name: str, version: str, files: Mapping[str, bytes], needs: list[str]
) -> Entry:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for path in sorted(files):
            archive.writestr(zipfile.ZipInfo(path), files[path], zipfile.ZIP_DEFLATED)
    digest = hashlib.sha256(buffer.getvalue()).hexdigest()
    # The digest is in the name, so that no browser uses a copy from before the site was updated.
    file_name = f"{name.replace('-', '_')}-{version}-0{digest[:8]}-py3-none-any.whl"
    write_atomically(folder / file_name, buffer.getvalue())
    modules = {path.split("/")[0].removesuffix(".py") for path in files if path.endswith(".py")}
    return {
        "name": canonicalize_name(name),
        "version": version,
        "file_name": file_name,
        "sha256": digest,
        "depends": needs,
        "imports": sorted(modules),
        "install_dir": "site",
        "package_type": "package",
    }
