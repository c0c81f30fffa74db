"""A student's first visit to the site: the download and the time, up to the first check.

The peer is the same visit's wait for Python alone, which any JupyterLite site has.

npm install --prefix .venv/pyodide pyodide@314.0.6
python benchmarks/first_visit.py .venv/pyodide/node_modules/pyodide
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from pipelab.site.build import build_site

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support.site import answer, hosted, offline_page, sign_in, wait_for_python

TARGET = 15  # megabytes, gzipped

if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with TemporaryDirectory() as folder:
        build_site(Path(folder), [], Path(sys.argv[1]))
        with hosted(folder) as host, offline_page(host) as page:
            start = perf_counter()
            page.goto(host.address)
            page.get_by_label("Practise on sheet 06").click()
            wait_for_python(page)
            ready = perf_counter() - start
            sign_in(page, "")
            card = answer(page, "oil_line.speed", '"1.783 m/s"')
            checked, megabytes = perf_counter() - start, host.megabytes()
    assert "Correct" in card, card
    print(f"first check after {checked:.1f} s, {checked / ready:.2f} times the wait for Python")
    print(f"{megabytes:.1f} MB gzipped, target {TARGET}")
    raise SystemExit(megabytes > TARGET)
