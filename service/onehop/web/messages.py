"""The campaign's own words, made ready for one person."""

import re
from ipaddress import ip_address
from urllib.parse import urlsplit

from onehop.identity.names import read_name
from onehop.identity.vocabulary import fold

_FIRST_NAME = re.compile(r"( ?)\{first_name\}")
_USUAL_INVITATION = "Hi {first_name}, will you help us by sharing some of your contacts?"


def fill_in(text: str, name: str | None) -> str:
    """With no name to use, "Hi {first_name}," becomes "Hi,"."""
    first = first_name(name)
    return _FIRST_NAME.sub(lambda found: found[1] + first if first else "", text)


def first_name(name: str | None) -> str:
    """Never a title, or a private label such as "Mom"."""
    read = read_name(name)
    words = re.findall(r"[^\s,]+", read.public or "")
    return next((word for word in words if read.given and fold(word).startswith(read.given)), "")


def invitation(text: str | None, name: str | None, url: str) -> str:
    return f"{fill_in(text or _USUAL_INVITATION, name)} {url}"


def is_local(url: str) -> bool:
    """Whether a link would open on the server's own computer only."""
    host = urlsplit(url).hostname or ""
    try:
        return ip_address(host).is_loopback or ip_address(host).is_unspecified
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
