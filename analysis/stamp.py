"""What tells this analyser's stored answers from those of any other version."""

import hashlib
from functools import cache
from pathlib import Path

from .. import grammar, learner, store

_FOLDERS = [
    Path(file).parent for file in (__file__, grammar.__file__, learner.__file__, store.__file__)
]


@cache
def analyser_stamp() -> bytes:
    """Return a digest of the analyser's code and data, and of all that it may import."""
    digest = hashlib.blake2b(digest_size=16)
    for folder in _FOLDERS:
        for file in sorted(folder.rglob("*.*")):
            if file.suffix != ".pyc" and file.is_file():
                digest.update(file.read_bytes())
    return digest.digest()
