"""A vCard file of 5,000 contacts, and one of 50,000, taken in through HTTP."""

import statistics
import time

from tests.benchmarks.measuring import create, fresh_server, options


def vcards(count):
    cards = (
        f"BEGIN:VCARD\r\nVERSION:3.0\r\nN:Sample;Number {n};;;\r\nFN:Number {n} Sample\r\n"
        f"TEL;TYPE=CELL:(202) {200 + n // 10_000}-{n % 10_000:04}\r\n"
        f"EMAIL;TYPE=HOME:sample{n}@example.org\r\nEND:VCARD\r\n"
        for n in range(count)
    )
    return "".join(cards).encode()


def seconds_for(http, count):
    path, file = create(http, budget=1, region="US"), vcards(count)
    began = time.perf_counter()
    answer = http.post(f"{path}/reports/upload?person=0", content=file).raise_for_status()
    assert answer.json()["new_people"] == count
    return time.perf_counter() - began


if __name__ == "__main__":
    for kind in options(__doc__).databases:
        with fresh_server(kind) as server, server.http() as http:
            rounds = [(seconds_for(http, 5000), seconds_for(http, 50_000)) for _ in range(3)]
        small, large = map(statistics.median, zip(*rounds, strict=True))
        print(f"{kind}: {small:.2f} s and {large:.1f} s, {large / small:.1f} times as long")
