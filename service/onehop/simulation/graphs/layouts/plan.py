"""How the rows of a table are to be read."""

from dataclasses import dataclass, field

from onehop.simulation.graphs.layouts.columns import Column
from onehop.simulation.graphs.reading import Layout


@dataclass
class Plan:
    layout: Layout
    owner: Column
    """Who lists, or who recruited."""
    others: list[Column]
    """Who is listed, or was recruited."""
    onward: bool = False
    """Whether every later cell of a row is listed too."""
    inner: str = ""
    """What separates several names in one cell."""
    coupon: Column | None = None
    """If `others` are the coupons that a person handed out, the one that they came with."""
    full_name: tuple[Column, Column] | None = None
    """A given and a family name, which together say whom a row is about."""
    notes: list[str] = field(default_factory=list)

    def doubt(self, other_reading: str, flag: str) -> None:
        self.notes.append(f"It could also be that {other_reading}. If so, give {flag}.")
