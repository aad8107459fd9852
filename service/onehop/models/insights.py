"""What a campaign has learned."""

from datetime import datetime

from onehop.models.base import Answer


class Step(Answer):
    """The campaign just after one recruit's first report."""

    recruited: int
    covered: int
    new_people: int
    expected_new: float | None
    """Null if the recruit was not being asked at the time."""
    person_id: str
    introduced_by: str | None
    """The recruit who made the ask, if that is known, and else the first to list this one."""
    created_at: datetime


class DegreeProbability(Answer):
    degree: int
    probability: float


class Population(Answer):
    estimate: float | None
    low: float | None
    high: float | None


class DegreeDistribution(Answer):
    enough_data: bool
    pmf: list[DegreeProbability]
    mean_degree: float | None
    population: Population
    caveat: str
    """Show this wherever the estimate is shown."""


class Interval(Answer):
    """An 80% interval."""

    expected: float
    low: float
    high: float


class Forecast(Answer):
    recruits: int
    covered: Interval
