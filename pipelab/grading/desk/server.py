"""Serve the desk to this computer's browser, and to nobody else."""

import asyncio
import gc
import json
import secrets
import signal
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from importlib.resources import files
from socket import socket
from typing import Any

from tornado.httpserver import HTTPServer
from tornado.netutil import bind_sockets
from tornado.web import Application, RequestHandler

from pipelab.errors import InputError
from pipelab.grading.desk.desk import Desk
from pipelab.grading.desk.replies import reply, status
from pipelab.grading.desk.views import render

LOOPBACK = "127.0.0.1"
_LARGEST_REQUEST = 1_000_000  # bytes
_HEADERS = {
    # The marker's own plots and pictures are styled by attributes. The sanitiser drops students'.
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self'; "
        "style-src-attr 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; "
        "frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class _Guarded(RequestHandler):
    def initialize(self) -> None:
        self.desk: Desk = self.settings["desk"]

    def set_default_headers(self) -> None:
        for name, value in _HEADERS.items():
            self.set_header(name, value)

    def prepare(self) -> None:
        headers, port = self.request.headers, self.settings["port"]
        host, token = headers.get("Host", ""), self.get_query_argument("token", "")
        # Another name for this address is how a web page would get round the browser's own rules.
        if host not in (f"{LOOPBACK}:{port}", f"localhost:{port}"):
            self._refuse(f"The desk answers only at {LOOPBACK}:{port}.")
        elif headers.get("Origin", f"http://{host}") != f"http://{host}" or (
            headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")
        ):
            self._refuse("The desk answers no other site. Paste its address into the address bar.")
        elif not secrets.compare_digest(token.encode(), self.settings["token"].encode()):
            self._refuse("Open the whole address that `pipelab mark` printed, with its token.")

    def _refuse(self, reason: str, code: int = 403) -> None:
        self.set_status(code)
        self.set_header("Content-Type", "text/plain; charset=utf-8")
        self.finish(reason)


class _Page(_Guarded):
    def get(self) -> None:
        title = self.desk.book.sheet.outline.title
        self.write(render("desk.html", title=title, token=self.settings["token"]))


class _Static(_Guarded):
    def get(self, name: str) -> None:
        kind = "text/css" if name.endswith(".css") else "text/javascript"
        self.set_header("Content-Type", f"{kind}; charset=utf-8")
        self.write((files(__package__) / "static" / name).read_bytes())


class _Status(_Guarded):
    def get(self) -> None:
        self.desk.refresh()
        self.write({"version": self.desk.version, "status": status(self.desk)})


class _Request(_Guarded):
    def post(self) -> None:
        request = None
        with suppress(ValueError, RecursionError):
            request = json.loads(self.request.body)
        if isinstance(request, dict):
            self.write(reply(self.desk, request))
        else:
            self._refuse("The request is not one that the desk's page sends.", 400)


class _Missing(_Guarded):
    def get(self) -> None:
        self._refuse("The desk has no such page.", 404)


def listen(port: int | None) -> socket:
    try:
        return bind_sockets(port or 0, LOOPBACK)[0]
    except OSError as error:
        raise InputError(
            f"Cannot listen on port {port}: {error.strerror}. Choose another, or leave out --port."
        ) from None


def serve(desk: Desk, listener: socket, *, launch: bool, announce: Callable[[str], Any]) -> None:
    """Serve until Ctrl+C. `announce` is given the address once it works."""
    gc.freeze()  # or the collector would now and then stop to search the whole class's records
    with suppress(KeyboardInterrupt):
        asyncio.run(_serve(desk, listener, launch, announce))


async def _serve(desk: Desk, listener: socket, launch: bool, announce: Callable[..., Any]) -> None:
    port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
    application = Application(
        [
            ("/", _Page),
            (r"/(desk\.css|desk\.js)", _Static),
            ("/status", _Status),
            ("/desk", _Request),
        ],
        default_handler_class=_Missing,
        log_function=lambda handler: None,  # every address holds the token
        desk=desk,
        port=port,
        token=token,
    )
    server = HTTPServer(application, max_body_size=_LARGEST_REQUEST)
    server.add_socket(listener)
    stopped, loop = asyncio.Event(), asyncio.get_running_loop()
    with suppress(NotImplementedError):  # on Windows
        loop.add_signal_handler(signal.SIGTERM, stopped.set)
    address = f"http://{LOOPBACK}:{port}/?token={token}"
    announce(address)
    if launch:
        loop.run_in_executor(None, webbrowser.open, address)
    while not stopped.is_set():
        desk.refresh()
        with suppress(TimeoutError):
            await asyncio.wait_for(stopped.wait(), 0.25)
    server.stop()
