"""Serve a site as a static host does, and use it in a Chromium that can reach nothing else."""

import gzip
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import expect, sync_playwright
from support.browser import _FLAGS, PATIENCE, find_chromium

_ONLY_THIS_MACHINE = [
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


class _Handler(SimpleHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(Path(self.translate_path(self.path)))
        super().do_GET()

    def log_message(self, *_):
        pass


class Host(ThreadingHTTPServer):
    request_queue_size = 128

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), partial(_Handler, directory=folder))
        self.address, self.asked = f"http://127.0.0.1:{self.server_port}", []

    def megabytes(self):
        """The size, gzipped, of the files that have been fetched."""
        files = filter(Path.is_file, set(self.asked))
        return sum(len(gzip.compress(file.read_bytes(), 6)) for file in files) / 1e6


@contextmanager
def hosted(folder):
    with Host(folder) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        try:
            yield host
        finally:
            host.shutdown()


@contextmanager
def offline_page(host, **options):
    """A page in a new browser. At the end, it must have asked for nothing but the host's files."""
    path, asked = find_chromium(), []
    expect.set_options(timeout=PATIENCE * 1000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=_FLAGS + _ONLY_THIS_MACHINE)
        context = browser.new_context(**options)
        context.set_default_timeout(PATIENCE * 1000)
        context.on("request", lambda request: asked.append(request.url))
        yield context.new_page()
    assert [url for url in asked if not url.startswith((host.address, "blob:", "data:"))] == []


def wait_for_python(page):
    page.wait_for_function(
        """() => window.jupyterapp?.shell.currentWidget?.sessionContext
            ?.session?.kernel?.status === 'idle'"""
    )


def run_cell(page, holding, edit=lambda source: source):
    """Edit and run the first code cell that holds some text, and return its output's text."""
    notebook = "jupyterapp.shell.currentWidget.content"
    cells = page.evaluate(f"{notebook}.model.toJSON().cells")
    index = next(
        index
        for index, cell in enumerate(cells)
        if cell["cell_type"] == "code" and holding in cell["source"]
    )
    page.evaluate(
        f"""([index, source]) => {{
            {notebook}.activeCellIndex = index;
            {notebook}.activeCell.model.sharedModel.setSource(source);
            window.done = false;
            jupyterapp.commands.execute('notebook:run-cell').finally(() => window.done = true);
        }}""",
        [index, edit(cells[index]["source"])],
    )
    page.wait_for_function("window.done")
    return page.evaluate(f"{notebook}.widgets[{index}].outputArea.node.textContent")


def sign_in(page, student):
    return run_cell(page, 'student=""', lambda cell: cell.replace('t=""', f't="{student}"'))


def answer(page, part, code):
    return run_cell(page, f'check("{part}"', lambda _: f'sheet.check("{part}", {code})')
