"""Time and peak memory of 4 and of 40 uploads at once, on one invitation and on one key."""

import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import psutil

from tests.benchmarks.measuring import create, fresh_server, memory_mb
from tests.benchmarks.service_upload import vcards

PHOTO = b"PHOTO;ENCODING=b;TYPE=JPEG:" + (b" " + b"A" * 74 + b"\r\n") * 260
BOOK = vcards(1000).replace(b"END:VCARD", PHOTO + b"END:VCARD")


def invitation_url(http, path):
    offer = http.post(f"{path}/recommendations").json()["items"][0]
    return http.post(f"{path}/recommendations/{offer['id']}/invitation").json()["url"] + "/choose"


def api_url(_, path):
    return f"{path}/reports/upload?person=0&dry_run=true"


def measure(url_of, count):
    """Prints the figures, and returns the server's processor time."""
    with fresh_server("sqlite") as server, server.http() as http:
        url = url_of(http, create(http, budget=1, region="US"))

        def upload(_):
            return http.post(url, files={"file": ("contacts.vcf", BOOK)}, timeout=120).status_code

        upload(0)
        process = psutil.Process(server.process.pid)
        began, spent = time.perf_counter(), sum(process.cpu_times()[:2])
        with ThreadPoolExecutor(count) as pool:
            statuses = Counter(pool.map(upload, range(count)))
        seconds, spent = time.perf_counter() - began, sum(process.cpu_times()[:2]) - spent
        peak = memory_mb(server, "VmHWM")
    print(f"  {count}: {seconds:.1f} s, {spent:.1f} s of processor, {peak} MB, {dict(statuses)}")
    return spent


if __name__ == "__main__":
    for name, url_of in (("invitation", invitation_url), ("API", api_url)):
        print(f"{name}, {len(BOOK) / 1e6:.0f} MB each")
        few, many = measure(url_of, 4), measure(url_of, 40)
        print(f"  {many / few:.1f} times the processor time")
