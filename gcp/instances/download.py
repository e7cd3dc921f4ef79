"""Getting a catalogue file, from the cache, a mirror or the web, and checking it."""

import contextlib
import hashlib
import os
from pathlib import Path

from gcp.errors import InputError
from gcp.runtime.storage import cache_folder, write_atomically

DEFAULT_BASE = "https://raw.githubusercontent.com"
_MAX_BYTES = 64 << 20  # far above the largest file of the catalogue


def fetch(path: str, sha256: str, folder: Path | None = None) -> bytes:
    """The file at this path under the base. A copy is kept in the folder, or in the user's cache."""
    copy = (folder or cache_folder() / "instances") / Path(path).name
    with contextlib.suppress(OSError):
        if hashlib.sha256(data := copy.read_bytes()).hexdigest() == sha256:
            return data
    source = f"{(os.environ.get('GCP_MIRROR') or DEFAULT_BASE).rstrip('/')}/{path}"
    data = _get(source)
    if (found := hashlib.sha256(data).hexdigest()) != sha256:
        raise InputError(
            f"{source}: wrong SHA-256 checksum ({found[:12]}..., expected {sha256[:12]}...); "
            "the file is truncated or altered"
        )
    if folder:
        write_atomically(copy, data)
    elif "://" in source:
        with contextlib.suppress(OSError):  # a read-only home costs a download next time, no more
            write_atomically(copy, data)
    return data


def _get(source: str) -> bytes:
    import http.client
    import urllib.request

    try:
        if "://" not in source:
            return Path(source).expanduser().read_bytes()
        with urllib.request.urlopen(source, timeout=30) as response:
            return response.read(_MAX_BYTES)
    except (OSError, ValueError, http.client.HTTPException) as error:
        cause = getattr(error, "strerror", None) or getattr(error, "reason", error)
        raise InputError(f"cannot get {source}: {cause}; GCP_MIRROR may name a folder or URL that has it") from None
