"""Answer a request from the page: act, move, and draw the place that it leads to."""

from collections.abc import Mapping
from typing import Any

from pipelab.errors import InputError
from pipelab.grading.desk.actions import Refusal, act
from pipelab.grading.desk.desk import Desk
from pipelab.grading.desk.places import Boundary, Place, moved, place_from
from pipelab.grading.desk.views import view


def reply(desk: Desk, request: Mapping[str, Any]) -> dict[str, Any]:
    """`place` is where the tab is. `do` names an action, `move` a move, and `go` another place."""
    desk.refresh()
    named = _texts(request.get("place"))
    place, said = place_from(desk, named), {}
    try:
        place, message = _followed(desk, place, named, request)
        said = {"message": message}
    except Boundary as end:
        said = {"message": str(end)}
    except Refusal as refusal:
        said = {"error": str(refusal), "field": refusal.field}
        said |= {"now": refusal.now} if refusal.now else {}
    except InputError as error:
        said = {"error": str(error)}
    except OSError as error:
        said = {"error": f"This was not saved. {desk.folder.journal}: {error.strerror}."}
    place = place_from(desk, place.for_tab(desk))
    state = {"place": place.for_tab(desk), "version": desk.version, "status": status(desk)}
    return said | state | view(desk, place)


def _followed(
    desk: Desk, place: Place, named: dict[str, str], request: Mapping[str, Any]
) -> tuple[Place, str]:
    fields = _texts(request)
    if "do" in fields:
        # A mark must never land on the student whom `place_from` put in for one who has gone.
        if place.for_tab(desk) != named and fields["do"] not in ("undo", "redo"):
            raise InputError("The folder was graded again, and this work has gone. Look again.")
        return act(desk, place, fields)
    if "go" in request:
        return place_from(desk, _texts(request["go"]) | {"hidden": named.get("hidden", "")}), ""
    if "move" in fields:
        return moved(desk, place, fields["move"], fields.get("text", "")), ""
    return place, ""


def _texts(fields: object) -> dict[str, str]:
    pairs = fields.items() if isinstance(fields, dict) else ()
    return {name: value for name, value in pairs if isinstance(value, str)}


def status(desk: Desk) -> dict[str, str]:
    if desk.trouble:
        return {"text": "Saved. The grades are behind.", "tone": "bad", "trouble": desk.trouble}
    if desk.is_publishing:
        return {"text": "Saved. Updating the grades…", "tone": "blank", "trouble": desk.warning}
    text = "✓ Saved in manual.csv" if desk.is_old else "✓ Saved. The grades are up to date."
    return {"text": text, "tone": "full", "trouble": desk.warning}
