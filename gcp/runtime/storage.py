"""Where gcp keeps things on disk, and how it writes them."""

import contextlib
import os
import stat
import sys
import uuid
from pathlib import Path


def cache_folder() -> Path:
    """The folder for downloads and compiled code: ``GCP_CACHE``, or the user's cache."""
    if chosen := os.environ.get("GCP_CACHE"):
        return Path(os.path.expanduser(chosen))
    base = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    return Path(base or os.path.expanduser("~/.cache")) / "gcp"


def write_atomically(path: Path, content: str | bytes) -> None:
    """Replace a file in one step, so that a crash leaves either the old content or the new.

    A file that exists keeps its permissions and, where that is allowed, its owner.
    """
    data = content.encode() if isinstance(content, str) else content
    if path.exists() and not path.is_file():  # a device or pipe must be written to, never replaced
        path.write_bytes(data)
        return
    path = path.resolve()
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{uuid.uuid4().hex}.partial")
    try:
        old = path.stat() if path.exists() else None
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, 0o600 if old else 0o666)) as file:
            if old:
                _inherit(draft, old)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _inherit(draft: Path, old: os.stat_result) -> None:
    with contextlib.suppress(OSError, AttributeError):  # it may not be allowed, and Windows has no owners
        os.chown(draft, -1, old.st_gid)
        os.chown(draft, old.st_uid, -1)
    with contextlib.suppress(OSError):  # a file system without permissions
        # Another group must not gain the old group's rights.
        draft.chmod(old.st_mode if draft.stat().st_gid == old.st_gid else old.st_mode & ~stat.S_IRWXG)
