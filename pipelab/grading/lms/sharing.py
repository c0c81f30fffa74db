"""Give the mark for one member's notebook to the whole group, where that is plainly meant."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from pipelab.grading.flags import some
from pipelab.grading.lms.groups import LARGEST_TEAM, Group
from pipelab.grading.lms.roster import Match, Roster

_NOT_TEAMS = (
    "The gradebook's groups seem not to be teams for this sheet, so no student was given a "
    "partner's mark. If they are teams, give the same file as --groups too."
)


def share(roster: Roster, matches: Mapping[str, Match]) -> tuple[dict[str, Match], list[str]]:
    """The matches with groups in place of their members, and notes about the whole class.

    A student who handed in work of their own always keeps the mark for that.
    """
    named = {match.group: key for key, match in matches.items() if match.group}
    own: dict[Group, list[str]] = defaultdict(list)
    for key, match in matches.items():
        if match.student and (group := roster.groups.of(match.student)) and len(group.members) > 1:
            own[group].append(key)

    # A class list's Group column may just as well hold tutorial groups, whose members work alone.
    together = sum(len(own.get(group, ())) + (group in named) == 1 for group in {*named, *own})
    are_teams = roster.groups.listed or (
        2 * together > len({*named, *own})
        and all(len(group.members) <= LARGEST_TEAM for group in {*named, *own})
    )
    shared = dict(matches)
    if not are_teams and roster.lms != "Moodle":  # whose Group column is only ever for teams
        for group, key in named.items():
            shared[key] = Match(None, f'This names the group "{group.name}", and no one student.')
        return shared, [_NOT_TEAMS] if named or own else []
    for group, keys in own.items():
        authors = [matches[key].student for key in keys]
        rest = tuple(member for member in group.members if member not in authors)
        names = some([member.name for member in rest])
        if group in named:
            doubt = f"Members of this group also handed in {some(keys)}, and keep those marks."
            remaining = Group(group.name, rest) if rest else None
            shared[named[group]] = replace(matches[named[group]], group=remaining, doubt=doubt)
        elif not are_teams or matches[keys[0]].doubt:
            continue
        elif not rest:
            # One may be a mended copy of the other, which both partners expect to count.
            doubt = f"Partners handed in {some(keys)}. Each counts only for its own student."
            if roster.groups.listed:
                shared |= {key: replace(matches[key], doubt=doubt) for key in keys}
        elif len(keys) == 1:
            shared[keys[0]] = replace(matches[keys[0]], student=None, group=group)
        else:
            doubt = (
                f'"{group.name}" handed in {len(keys)} notebooks. Each counts for its own student, '
                f"and none for {names}: remove all but one, or enter the marks by hand."
            )
            shared |= {key: replace(matches[key], doubt=doubt) for key in keys}
    return shared, []
