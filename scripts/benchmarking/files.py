"""Fingerprints of files, and writing a file whole or not at all."""

import hashlib
import threading
from collections.abc import Iterable
from pathlib import Path


def digest(paths: Iterable[Path]) -> str:
    """Changes whenever the content of one of the files does."""
    total = hashlib.sha256()
    for path in paths:
        total.update(hashlib.sha256(path.read_bytes()).digest())
    return total.hexdigest()


def write_whole(path: Path, content: bytes) -> None:
    """Replaces the file in one step."""
    partial = path.with_name(f"{path.name}.{threading.get_native_id()}.partial")
    partial.write_bytes(content)
    partial.replace(path)
