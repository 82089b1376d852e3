"""Which hosts and addresses may be contacted."""

from collections.abc import Iterable
from contextlib import suppress
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network

_NAT64 = ip_network("64:ff9b::/96")
_GLOBAL_UNICAST = ip_network("2000::/3")


def is_public(address: str) -> bool:
    ip = _unwrapped(address)
    if isinstance(ip, IPv6Address) and ip not in _GLOBAL_UNICAST:
        return False
    return ip.is_global and not ip.is_multicast


def may_connect(host: str, address: str, allowed: Iterable[str]) -> bool:
    """Whether the address that `host` resolved to is public, or one of the two is listed."""
    return is_public(address) or any(
        same_host(host, entry) or _is_within(address, entry) for entry in allowed
    )


def is_denied(host: str, denied: Iterable[str]) -> bool:
    """Tell whether a host is one of `denied`, or a subdomain of one."""
    dotted = "." + _plain(host)
    return any(dotted.endswith("." + _plain(entry.lstrip("*."))) for entry in denied)


def same_host(one: str, other: str) -> bool:
    return _plain(one) == _plain(other)


def _plain(host: str) -> str:
    """Spell a host as DNS does. The `idna` codec would turn straße into strasse, another host."""
    labels = host.strip("[]. ").lower().split(".")
    return ".".join(x if x.isascii() else "xn--" + x.encode("punycode").decode() for x in labels)


def _is_within(address: str, network: str) -> bool:
    with suppress(ValueError):
        return ip_address(address) in ip_network(network.strip("[]"), strict=False)
    return False


def _unwrapped(address: str) -> IPv4Address | IPv6Address:
    """Parse an address. For an IPv6 address that carries an IPv4 address, return the latter."""
    ip = ip_address(address)
    if isinstance(ip, IPv4Address):
        return ip
    if ip in _NAT64:
        return IPv4Address(ip.packed[-4:])
    return ip.ipv4_mapped or ip.sixtofour or ip
