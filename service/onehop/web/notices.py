"""What the pages say after a list of people has been taken."""

from collections import defaultdict
from collections.abc import Sequence

from onehop.models import Skipped
from onehop.web.wording import counted

_MOST_REASONS = 4
_MOST_PLACES = 5


def about_skipped(skipped: Sequence[Skipped]) -> str:
    """A line for each reason, with the first few places in the list at which it applies."""
    places = defaultdict(list)
    for entry in skipped:
        places[entry.reason].append(str(entry.index + 1))
    lines = []
    for reason, found in sorted(places.items(), key=lambda item: -len(item[1]))[:_MOST_REASONS]:
        listed = ", ".join(found[:_MOST_PLACES]) + (", …" if found[_MOST_PLACES:] else "")
        lines.append(f"\n{counted(len(found), 'entry', 'entries')} (no. {listed}): {reason}")
    return f" Skipped {len(skipped):,}:{''.join(lines)}" if skipped else ""
