"""Install pipelab from this clone into .venv, then use it. Needs only Python 3.11 or later.

python run.py start [DIR]    open the workbook in JupyterLab
python run.py test [ARGS]    run the tests, passing ARGS to pytest
python run.py ARGS           run any other pipelab command, such as: present 06
"""

import os
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
IS_WINDOWS = os.name == "nt"
PYTHON = VENV / ("Scripts/python.exe" if IS_WINDOWS else "bin/python")

SIGNPOST = '''\
"""Written by run.py. Importing this imports the pipelab of the clone in its place."""

import importlib.util
import os
import sys

path = os.path.normpath(os.path.join(os.path.dirname(__file__), {way!a}, "__init__.py"))
spec = importlib.util.spec_from_file_location(__name__, path)
sys.modules[__name__] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules[__name__])
'''


def install(extras: str) -> None:
    """Install, unless that has been done for this pyproject.toml: later runs need no network."""
    stamp = VENV / f"installed{extras}"
    wanted = (ROOT / "pyproject.toml").read_bytes()
    point_to_clone()  # first too, since a .pth file left by hand could stop pip from starting
    if stamp.exists() and stamp.read_bytes() == wanted:
        return
    print(f"Installing pipelab into {VENV}. The first time takes a few minutes.", flush=True)
    if not any(VENV.glob("installed*")):
        venv.create(VENV, with_pip=True, symlinks=not IS_WINDOWS)
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--editable", f".{extras}"]
    if subprocess.call(pip, cwd=ROOT):
        sys.exit("The installation failed; pip's message is above.")
    point_to_clone()
    stamp.write_bytes(wanted)


def point_to_clone() -> None:
    """Swap the .pth file of pip's editable install for a small package that does its job.

    Python 3.11 on Windows misreads a .pth file if the path in it has a letter such as é, and
    Python on macOS skips one that iCloud has marked as hidden.
    """
    for pattern in ("Lib/site-packages", "lib/python*/site-packages"):
        for pointer in list(VENV.glob(f"{pattern}/*pipelab*.pth")):
            package = pointer.parent / "pipelab"
            package.mkdir(exist_ok=True)
            way = os.path.relpath(ROOT / "pipelab", package)
            (package / "__init__.py").write_text(SIGNPOST.format(way=way), "ascii")
            pointer.unlink()


def main(arguments: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036  (this file is what an older Python meets first)
        sys.exit(f"pipelab needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    if not arguments:
        sys.exit(__doc__)
    sys.stdout.reconfigure(errors="replace")  # the console may lack a letter of this folder's name
    if arguments[0] == "test":
        install("[test]")
        os.chdir(ROOT)
        # A notebook's cells share a kernel, so a file must not be split between workers.
        command = ["pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile"]
        command += arguments[1:]
    else:
        install("")
        command = ["pipelab", *arguments]
    if IS_WINDOWS:
        # Ctrl-C reaches the command as well, which decides for itself whether to stop.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call([PYTHON, "-m", *command]))
    os.execv(PYTHON, [str(PYTHON), "-m", *command])


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit("\nStopped. Run the same command again to finish installing.")
