"""CPU time to read and clean address books: `python -m tests.benchmarks.contacts_reading`."""

import base64
import io
import json
import os
import random
import sys
import timeit

import openpyxl

from onehop.contacts import Contact, clean, read_file
from tests.contacts.books import zipped

MOST_SECONDS_FOR_5000_CARDS = 0.6
MOST_SECONDS_IN_ANY_FORMAT = 1
MOST_GROWTH_FOR_TEN_TIMES = 12
MOST_MICROSECONDS_FOR_A_REF = 1

SPELLINGS = ("({}) {}-{}", "+1{}{}{}", "{}-{}-{}", "+1 {} {} {}", "1{}{}{}")


def people(count):
    """Each has an email and a US number. Every other one also has a British number."""
    draw = random.Random(0)
    for n in range(count):
        parts = draw.choice((202, 312, 415)), draw.randrange(200, 999), f"{n % 10_000:04}"
        phones = [draw.choice(SPELLINGS).format(*parts)] + [f"+44 7911 {n:06}"] * (n % 2)
        yield f"José Sample {n}", phones, f"Sample.{n}@example.org"


def vcard(count):
    """One card in twenty has a 6 kB photo."""
    photo = base64.encodebytes(random.Random(0).randbytes(6000)).decode().replace("\n", "\n ")
    cards = (
        f"BEGIN:VCARD\nVERSION:3.0\nN:Sample;José;;;\nFN:{name}\nORG:Sample\n"
        + "".join(f"TEL;type=CELL;type=VOICE:{phone}\n" for phone in phones)
        + f"item1.EMAIL;type=INTERNET:{email}\nADR;type=HOME:;;1 Sample St;Sampleton;;;\n"
        + f"PHOTO;ENCODING=b:{photo}\n" * (n % 20 == 0)
        + "END:VCARD\n"
        for n, (name, phones, email) in enumerate(people(count))
    )
    return "".join(cards).replace("\n", "\r\n").encode()


def rows(count):
    yield "Name", "Phone", "Email"
    for name, phones, email in people(count):
        yield name, " ::: ".join(phones), email


def csv(count):
    return "".join(",".join(row) + "\n" for row in rows(count)).encode()


def xlsx(count):
    workbook, file = openpyxl.Workbook(write_only=True), io.BytesIO()
    sheet = workbook.create_sheet()
    for row in rows(count):
        sheet.append(row)
    workbook.save(file)
    return file.getvalue()


def api_json(count):
    listed = [{"name": n, "phones": p, "emails": [e]} for n, p, e in people(count)]
    return json.dumps(listed).encode()


def note(count):
    return "".join(f"{n}: {' / '.join(p)} {e}\n" for n, p, e in people(count)).encode()


def jcard(count):
    def card(name, phones, email):
        details = [("fn", name), *(("tel", phone) for phone in phones), ("email", email)]
        return ["vcard", [[kind, {}, "text", value] for kind, value in details]]

    return json.dumps([card(*person) for person in people(count)]).encode()


def archive(count):
    return zipped({"Takeout/Contacts/All Contacts/All Contacts.vcf": vcard(count)})


def cpu_seconds():
    """With child processes: a workbook is unpacked in one."""
    return sum(os.times()[:4])


def seconds_to_take_in(make, count, repeat=3):
    data = make(count)

    def take_in():
        cleaned = [clean(contact, "US") for contact in read_file(data, region="US").contacts]
        assert sum(len(c.phones) + len(c.emails) for c in cleaned) == 2.5 * count

    return min(timeit.repeat(take_in, "gc.enable()", cpu_seconds, repeat, number=1))


def main():
    makers = vcard, csv, xlsx, api_json, jcard, note, archive
    small = {make: seconds_to_take_in(make, 5000) for make in makers}
    for make, seconds in small.items():
        print(f"{make.__name__}, 5,000 contacts: {seconds:.2f} s")
    large = seconds_to_take_in(vcard, 50_000, repeat=2)
    growth = large / small[vcard]
    print(f"vcard, 50,000 contacts: {large:.2f} s, {growth:.1f} times as long")
    ref = Contact("member-17")
    microseconds = timeit.timeit(lambda: clean(ref, "US"), timer=cpu_seconds, number=10**6)
    print(f"cleaning a ref: {microseconds:.2f} microseconds")
    if (
        small[vcard] > MOST_SECONDS_FOR_5000_CARDS
        or max(small.values()) > MOST_SECONDS_IN_ANY_FORMAT
        or growth > MOST_GROWTH_FOR_TEN_TIMES
        or microseconds > MOST_MICROSECONDS_FOR_A_REF
    ):
        sys.exit("A target was missed.")


if __name__ == "__main__":
    main()
