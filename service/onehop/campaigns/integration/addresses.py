"""Keeps webhooks from reaching into the network that onehop runs in."""

import socket
from collections.abc import Callable
from ipaddress import IPv6Address, IPv6Network, ip_address

Resolver = Callable[[str], list[str]]
"""Gives the addresses of a host name, or none."""

# These carry an IPv4 address in their last four bytes.
_WRAPPERS = [IPv6Network("::ffff:0:0/96"), IPv6Network("64:ff9b::/96"), IPv6Network("::/96")]


def system_resolver(host: str) -> list[str]:
    try:
        found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError):
        return []
    return [str(address[0]) for *_, address in found]


def addresses_of(host: str, resolver: Resolver) -> list[str]:
    try:
        return [str(ip_address(host))]
    except ValueError:
        return resolver(host)


def is_public(text: str) -> bool:
    address = ip_address(text)
    if isinstance(address, IPv6Address):
        if any(address in wrapper for wrapper in _WRAPPERS):
            address = ip_address(address.packed[-4:])
        elif address.is_site_local:
            return False
        else:
            address = address.sixtofour or address
    return address.is_global and not (address.is_multicast or address.is_reserved)
