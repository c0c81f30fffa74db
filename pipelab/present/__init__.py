"""Serve a lecture as slides, with Voilà, its reveal.js and the template beside this file."""

import logging
import os
import socket
import sys
import tempfile
from pathlib import Path

import nbformat
from tornado.ioloop import IOLoop
from voila.app import Voila

from pipelab.errors import InputError

HOST = "127.0.0.1"
# A socket's path may be about 100 bytes long, and Voilà adds 65 to the temporary folder's.
_LONGEST_TEMPORARY_FOLDER = 35


def serve(lecture: Path, *, port: int | None = None, launch: bool = True) -> None:
    """Serve `lecture` to this computer only, until interrupted.

    With no `port`, take the first free one from 8866.
    """
    _require_notebook(lecture)
    options = [
        str(lecture.resolve()),
        f"--Voila.ip={HOST}",
        f"--Voila.open_browser={launch}",
        "--Voila.log_level=ERROR",
        "--template=pipelab",
        "--show_tracebacks=True",  # the only reader is the lecture's author
        "--VoilaExecutor.allow_errors=True",  # a cell that fails costs only its own slide
    ]
    if _socket_files_fit():
        # Over TCP, ipykernel warns the lecturer of eavesdropping each time the page loads.
        options.append("--KernelManager.transport=ipc")
    if port is not None:
        _require_free(port)
        options += [f"--Voila.port={port}", "--Voila.port_retries=0"]
    # Voilà finds templates only in voila/templates/ under one of Jupyter's data folders.
    folders = [str(Path(__file__).parent), os.environ.get("JUPYTER_PATH")]
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, folders))
    logging.getLogger("tornado.general").setLevel(logging.ERROR)  # it chatters about pings
    _Projector.launch_instance(options)


class _Projector(Voila):
    def listen(self) -> None:
        # Voilà settles on a port and then blocks, so speak from inside its loop.
        IOLoop.current().add_callback(self._announce)
        super().listen()

    def _announce(self) -> None:
        print(
            f"Presenting {Path(self.notebook_path).name} at http://{HOST}:{self.port}/\n"
            "Step with Page Down and Page Up, or the arrow keys. Press S for your notes.\n"
            "Press Ctrl-C here to stop.",
            flush=True,
        )


def _socket_files_fit() -> bool:
    return sys.platform != "win32" and len(tempfile.gettempdirb()) <= _LONGEST_TEMPORARY_FOLDER


def _require_notebook(lecture: Path) -> None:
    try:
        nbformat.read(lecture, as_version=4)
    except (OSError, ValueError, AttributeError, nbformat.ValidationError):
        raise InputError(
            f"{lecture} cannot be read as a notebook. Check that it opens in JupyterLab."
        ) from None


def _require_free(port: int) -> None:
    try:
        socket.create_server((HOST, port)).close()
    except OSError as error:
        raise InputError(
            f"Port {port} is not available ({os.strerror(error.errno or 0)}). "
            "Choose another, or leave out --port."
        ) from None
