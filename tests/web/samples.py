"""Made-up people."""

MARKUP = "<img src=x onerror=alert(1)>\"'&amp;"
SEED = {"name": "Sample Seed", "phones": ["+12025550100"]}


def friend(number):
    return {"name": f"Sample Friend {number}", "emails": [f"friend{number}@example.org"]}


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
