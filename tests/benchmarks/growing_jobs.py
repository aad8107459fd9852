"""Loads whose cost must grow with the job alone, each at one size and at ten times that."""

import itertools
import string
import time

from tests.benchmarks.measuring import create, fresh_server, options

_NUMBERS = itertools.count()


def phone():
    number = next(_NUMBERS)
    area, rest = divmod(number, 700 * 10_000)
    return f"+1{202 + area}{200 + rest // 10_000}{rest % 10_000:04}"


def name(number):
    letters = "".join(string.ascii_lowercase[int(digit)] for digit in f"{number:06}")
    return f"Or{letters[::-1]} Sam{letters}"


def card(number, *values):
    kinds = {
        "phones": [v for v in values if "@" not in v],
        "emails": [v for v in values if "@" in v],
    }
    return {"name": name(number), **kinds}


def timed(request, *arguments, **fields):
    began = time.perf_counter()
    answer = request(*arguments, timeout=600, **fields).raise_for_status()
    return time.perf_counter() - began, answer.json()


def report(http, path, contacts, person=0):
    return timed(http.post, f"{path}/reports", json={"person": person, "contacts": contacts})


def switchboard(http, size):
    """An ask while one of the colleagues on a switchboard is being asked."""
    path, line = create(http, budget=5), phone()
    report(http, path, [card(n, line, f"{n}@example.org") for n in range(size)])
    http.post(f"{path}/recommendations").raise_for_status()
    return timed(http.post, f"{path}/recommendations")[0]


def chain(http, size):
    """A report in which each card has a number of the next."""
    path, numbers = create(http, budget=5), [phone() for _ in range(size + 1)]
    report(http, path, [card(n, number) for n, number in enumerate(numbers)])
    return report(http, path, [{"phones": list(pair)} for pair in itertools.pairwise(numbers)])[0]


def opt_outs(http, size):
    """Listing 20 campaigns of 500 people, none of which has seen these opt-outs."""
    for path in (paths := [create(http, budget=5) for _ in range(20)]):
        report(http, path, [card(n, phone()) for n in range(500)])
    file = "\n".join(["phone", *(phone() for _ in range(size))])
    timed(http.post, f"{paths[0]}/opt-outs/upload", content=file)
    return timed(http.get, "/v1/campaigns")[0]


def large_book(http):
    """Half of its 5,000 cards are people whom a campaign of 100,000 knows."""
    path = create(http, budget=100, seeds=list(range(51)), region="US")
    known = [(n, phone(), f"{n}@example.org") for n in range(100_000)]
    for recruit in range(50):
        report(http, path, [card(*each) for each in known[recruit::50]], recruit)
    listed = known[::40] + [(n, phone(), f"{n}@example.org") for n in range(100_000, 102_500)]
    file = "".join(
        f"BEGIN:VCARD\r\nVERSION:3.0\r\nFN:{name(n)}\r\nTEL;TYPE=CELL:{number}\r\n"
        f"EMAIL:{address}\r\nEND:VCARD\r\n"
        for n, number, address in listed
    )
    taken, answer = timed(http.post, f"{path}/reports/upload?person=50", content=file)
    assert answer["new_people"] == 2500
    return taken, timed(http.delete, f"{path}/reports/{answer['id']}")[0]


if __name__ == "__main__":
    for kind in options(__doc__).databases:
        for load, size in ((switchboard, 2000), (chain, 2000), (opt_outs, 20_000)):
            with fresh_server(kind) as server, server.http() as http:
                small, large = load(http, size), load(http, 10 * size)
            figures = f"{small:.2f} s at {size:,}, {large:.2f} s at {10 * size:,}"
            print(f"{kind}, {load.__name__}: {figures}, {large / small:.1f} times", flush=True)
        with fresh_server(kind) as server, server.http() as http:
            taken, withdrawn = large_book(http)
        print(f"{kind}, large book: taken in {taken:.2f} s, withdrawn in {withdrawn:.2f} s")
