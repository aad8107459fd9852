"""Made-up people."""

MARKUP = "<img src=x onerror=alert(1)>\"'&amp;"
SEED = {"name": "Sample Seed", "phones": ["+12025550100"]}
MIXED_SHEET = b"""Name,Phone,Email,Shoe size
Margaret Ash,+1 202 555 0111,margaret@example.org,38
Margaret Ash,+1 202 555 0112,,38
Mom,+1 202 555 0113,,39
Oak Street Pizza,+1 800 555 0114,,
Ben Birch,12,ben@example.org,44
Cleo Cedar,,,40
"""
"""Two namesakes, a private label, a business, a bad phone and an unusable row."""


def friend(number):
    return {"name": f"Sample Person {number}", "emails": [f"friend{number}@example.org"]}


def vcards(people, extra=""):
    """`extra` is more lines for each card."""
    cards = []
    for person in people:
        lines = [f"TEL:{each}" for each in person.get("phones", [])]
        lines += [f"EMAIL:{each}" for each in person.get("emails", [])]
        name = person["name"].replace(";", "\\;")
        cards += [
            "BEGIN:VCARD",
            "VERSION:3.0",
            f"FN:{name}",
            *extra.splitlines(),
            *lines,
            "END:VCARD",
        ]
    return "".join(f"{line}\r\n" for line in cards).encode()
