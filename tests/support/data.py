"""Public graphs and sample exports, which are not part of the project."""

import os
from pathlib import Path

import pytest


def data_path(name):
    """A path inside the folder that ONEHOP_TEST_DATA names. Skips the test if it is unset."""
    folder = os.environ.get("ONEHOP_TEST_DATA")
    if not folder:
        pytest.skip("ONEHOP_TEST_DATA is unset, so the public sample data cannot be found")
    return Path(folder) / name
