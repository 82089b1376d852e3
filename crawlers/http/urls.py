"""Recognising URLs, and giving a page one canonical URL however it was linked."""

import re
from urllib.parse import urljoin, urlsplit, urlunsplit

_URL = re.compile(r"[a-z][a-z0-9+.-]+://", re.IGNORECASE)
_DEFAULT_PORTS = {"http": ":80", "https": ":443"}
_TRACKING = re.compile(
    r"(?:utm|mtm|pk|piwik|matomo|wt|at|ns|etcc|hsa|sara)[_.].*"
    r"|(?:fb|g|d|ms|y|tw|tt)clid|[gw]braid|gad_source|igshid|mc_[ce]id|mkt_tok|_ga|_gl|_hs(?:enc|mi)"
    r"|xtor|xtmc|wtmc|wtrid|ocid|icid|cmpid|ito|maca|ref|ref_src|referrer|phpsessid|jsessionid",
    re.IGNORECASE,
)
_SESSION_IN_PATH = re.compile(r";jsessionid=[^/;]*", re.IGNORECASE)


def is_url(name: str) -> bool:
    return _URL.match(name) is not None


def web_address(link: str, base: str = "") -> str:
    """Return a link as an absolute http or https address, or "" if it is none."""
    try:
        address = urljoin(base, link.strip()) if link.strip() else ""
        parts = urlsplit(address)
        usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        return ""
    return address if usable and address.isprintable() else ""


def same_site(one: str, other: str) -> bool:
    """Tell whether two web addresses have the same host, with or without "www."."""
    hosts = {(urlsplit(url).hostname or "").removeprefix("www.") for url in (one, other)}
    return len(hosts) == 1


def canonical(url: str) -> str:
    """Drop tracking parameters, the fragment and a default port from an http or https URL."""
    url = url.strip()
    try:
        scheme, authority, path, query, _ = urlsplit(url)
    except ValueError:
        return url
    if scheme not in _DEFAULT_PORTS:
        return url
    user, at, host = authority.rpartition("@")
    authority = user + at + host.lower().removesuffix(_DEFAULT_PORTS[scheme])
    kept = [p for p in query.split("&") if p and not _TRACKING.fullmatch(p.partition("=")[0])]
    return urlunsplit(
        (scheme, authority, _SESSION_IN_PATH.sub("", path) or "/", "&".join(kept), "")
    )
