"""The constants that `onehop fit-prior` writes."""

from importlib.resources import files

PRIOR, DEGREES, FORECAST = "prior.json", "degrees.json", "forecast.json"


def read(name: str) -> str:
    return files(__name__).joinpath(name).read_text("utf-8")
