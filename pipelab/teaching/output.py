"""Show something in a notebook, and tell the projector what kind of thing it is."""

from typing import Literal


def show(text: str, forms: dict[str, str], role: Literal["question", "step", "givens"]) -> None:
    """Display `forms`, which are keyed by MIME type. Outside a notebook, print `text`."""
    from IPython.core.getipython import get_ipython
    from IPython.display import display

    if get_ipython() is None:
        print(text)
    else:
        display({"text/plain": text, **forms}, metadata={"pipelab_slide": role}, raw=True)
