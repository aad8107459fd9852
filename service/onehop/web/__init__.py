"""Pages for the organiser and the recruit."""

from fastapi import FastAPI


def add_pages(app: FastAPI) -> None:
    """Adds the pages' routes."""
