"""How many people are merged, split and lost when recruits upload simulated address books.

The town and its scoring come from `acceptance/` in the folder that ONEHOP_TEST_DATA names.
Arguments, such as a graph file or `--runs 1`, are passed on.
"""

import os
import subprocess
import sys
from pathlib import Path

from tests.benchmarks.measuring import fresh_server
from tests.support.servers import ADMIN_KEY

if __name__ == "__main__":
    if not (folder := os.environ.get("ONEHOP_TEST_DATA")):
        sys.exit("Set ONEHOP_TEST_DATA to the folder that holds acceptance/check.py.")
    check = [sys.executable, Path(folder) / "acceptance/check.py", "town", *sys.argv[1:]]
    with fresh_server("sqlite") as server:
        sys.exit(subprocess.call([*check, "--url", server.url, "--key", ADMIN_KEY]))
