"""The crawl settings that an operator chooses."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class CrawlPolicy:
    allow_private_hosts: tuple[str, ...] = ()  # names, addresses or networks
    deny_hosts: tuple[str, ...] = ()  # each with its subdomains
    host_pause: float = 3  # seconds between two visits to a host
    timeout: float = 30  # seconds for a whole download, redirects included
    max_bytes: int = 20_000_000  # of a body, before and after decompression
    contact: str = ""  # goes into the User-Agent
