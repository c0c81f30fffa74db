"""Put a finished site into its folder, and touch no file there that a site did not write."""

import json
import shutil
from contextlib import suppress
from pathlib import Path

from pipelab.errors import InputError
from pipelab.files import write_atomically

MANIFEST = ".pipelab-site.json"
FORMAT = 1
_THE_HOSTS = {".git", "CNAME", ".DS_Store"}  # these may be in a folder that counts as empty


def earlier_files(out: Path) -> set[str]:
    """The files of the site that is in `out`. Any other folder is refused, unless it is empty."""
    if out.exists() and not out.is_dir():
        raise InputError(f"{out} is a file. Name a folder for the site.")
    if not out.exists() or {path.name for path in out.iterdir()} <= _THE_HOSTS:
        return set()
    with suppress(FileNotFoundError, ValueError, KeyError, TypeError):
        manifest = json.loads((out / MANIFEST).read_bytes())
        if manifest["format"] <= FORMAT:
            return set(manifest["files"])
    raise InputError(
        f"{out} holds other files, and is not a site that this pipelab made. Nothing was "
        "changed. Name a new or empty folder."
    )


def publish(draft: Path, out: Path) -> list[str]:
    """Replace the site in `out` by the one in `draft`. Return the other files that lie there."""
    old, new, present = earlier_files(out), _files(draft), _files(out)
    if in_the_way := sorted((new & present) - old):
        raise InputError(f"{out / in_the_way[0]} is not the site's own file. Move it away first.")
    _write_manifest(out, old | new)  # first, so that a run that is stopped can be repeated
    for name in (old & present) - new:
        (out / name).unlink()
    for name in new:
        (out / name).parent.mkdir(parents=True, exist_ok=True)
        (out / name).unlink(missing_ok=True)  # it may have become a link to another file
        shutil.copyfile(draft / name, out / name)
    _write_manifest(out, new)
    return sorted(present - old)


def _files(folder: Path) -> set[str]:
    inside = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return {path.as_posix() for path in inside if path.parts[0] not in {*_THE_HOSTS, MANIFEST}}


def _write_manifest(out: Path, files: set[str]) -> None:
    write_atomically(out / MANIFEST, json.dumps({"format": FORMAT, "files": sorted(files)}))
