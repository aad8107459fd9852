"""Links that open a phone's own apps with a message ready. onehop sends nothing itself."""

from collections.abc import Sequence
from typing import NamedTuple
from urllib.parse import quote


class Way(NamedTuple):
    name: str
    url: str


def ways(phones: Sequence[str], emails: Sequence[str], message: str, subject: str) -> list[Way]:
    """By the first phone and the first email."""
    lines = message.splitlines()
    text, found = _encoded("\n".join(lines)), []
    for phone in phones[:1]:
        number, _, extension = phone.partition("x")
        if not extension:
            # iPhones look for the body after "&", and Android after "?".
            found.append(Way("Text", f"sms:{number}?&body={text}"))
            # The app's own scheme: through its web address, a server would see the message.
            found.append(Way("WhatsApp", f"whatsapp://send?phone={number[1:]}&text={text}"))
        found.append(Way("Call", f"tel:{number}" + (f";ext={extension}" if extension else "")))
    for email in emails[:1]:
        address, body = quote(email, safe="@"), _encoded("\r\n".join(lines))
        title = _encoded(" ".join(subject.split()))
        found.append(Way("Email", f"mailto:{address}?subject={title}&body={body}"))
    return found


def _encoded(text: str) -> str:
    return quote(text, safe="")
