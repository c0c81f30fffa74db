"""Run in the browser before the kernel starts, so that it can start without micropip and jedi."""

import sys
from types import SimpleNamespace


async def pip_as_python(words: list[str]) -> str:
    """The code for `%pip install`. Its import makes Pyodide fetch micropip, at that moment."""
    names = [word for word in words[1:] if not word.startswith("-")]
    return f"import micropip; await micropip.install({names!r})\n"


# The kernel stores its settings in piplite, and asks it what `%pip` means.
parts = {"piplite": SimpleNamespace(), "cli": SimpleNamespace(get_transformed_code=pip_as_python)}
stand_ins = {f"piplite.{name}": part for name, part in parts.items()}
sys.modules.update({"piplite": SimpleNamespace(**parts), **stand_ins})  # type: ignore[dict-item]

import pyodide_kernel  # noqa: E402

pyodide_kernel.ipython_shell.Completer.use_jedi = False
