"""Checks that stored phones go on matching after an upgrade of onehop or of `phonenumbers`.

    pip install --target /tmp/older phonenumbers==9.0.0
    git worktree add /tmp/release 0b2315b
    python -m tests.contacts.compare_forms /tmp/release/service /tmp/older

Reads the same trial numbers with this code and with the release's, each under the installed package
and under every folder given. It fails if this code's forms depend on the package, or if a form
that the release stored is no longer matched.
"""

import json
import os
import random
import subprocess
import sys
from pathlib import Path

import phonenumbers

HERE = str(Path(__file__).parents[2] / "service")
READER = """
import json, sys
from onehop.contacts import Contact, clean
read = (clean(Contact(phones=(text,)), region) for text, region in json.load(sys.stdin))
forms = [[*c.phones, *(other for _, other in getattr(c, "other_forms", ()))] for c in read]
json.dump(forms, sys.stdout)
"""


def trial_numbers(per_kind):
    """Each country's example numbers with their ends redrawn, as people and programs spell them."""
    draw = random.Random(0)
    kinds = phonenumbers.PhoneNumberType
    for region in sorted(phonenumbers.SUPPORTED_REGIONS):
        code = phonenumbers.country_code_for_region(region)
        trunk = phonenumbers.ndd_prefix_for_region(region, True) or ""
        for kind in (kinds.MOBILE, kinds.FIXED_LINE):
            if not (example := phonenumbers.example_number_for_type(region, kind)):
                continue
            whole = phonenumbers.national_significant_number(example)
            for _ in range(per_kind):
                kept = whole[: draw.randint(1, 4)]
                length = len(whole) + draw.choice((0, 0, 0, 0, 1, -1))
                digits = kept + "".join(draw.choices("0123456789", k=length - len(kept)))
                for start in ("", trunk, f"{code}", f"+{code}", f"00{code}", f"+{code} ({trunk})"):
                    yield start + digits, region
                yield f"{code}{digits}", draw.choice(("US", "DE", "GB", "BR", "IN", "ID"))


def forms(trials, *paths):
    """For each trial, its canonical form and then its other forms. None if it was refused."""
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, paths))}
    done = subprocess.run(
        [sys.executable, "-c", READER],
        input=json.dumps(trials),
        env=environment,
        stdout=subprocess.PIPE,
        text=True,
        check=True,
    )
    return json.loads(done.stdout)


def main(release, *packages):
    trials = list(trial_numbers(per_kind=40))
    today = forms(trials, HERE)
    print(f"{len(trials):,} trial numbers, {sum(map(bool, today)):,} accepted")
    faults = 0
    for package in ("", *packages):
        ours, stored = forms(trials, HERE, package), forms(trials, release, package)
        changed = sum(a[0] != b[0] for a, b in zip(today, ours, strict=True) if a and b)
        rows = [row for row in zip(trials, stored, today, strict=True) if row[1] and row[2]]
        moved = [(trial, old[0], new) for trial, old, new in rows if old[0] != new[0]]
        lost = [row for row in moved if row[1] not in row[2]]
        print(
            f"{package or 'installed'}: {changed} of our forms change. The release stored "
            f"{len(moved)} under another form, of which {len(lost)} are no longer matched."
        )
        for row in lost[:10]:
            print("   ", *row)
        faults += changed + len(lost)
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
