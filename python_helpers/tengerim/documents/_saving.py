"""Writes one file whole or not at all."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from tengerim._wording import tr
from tengerim.errors import TengerimError


@contextmanager
def written_aside(out: Path) -> Iterator[Path]:
    """A path in a scratch folder beside `out`. What is written there replaces `out` unless the block fails."""
    if out.is_dir():
        raise TengerimError(tr("{path} is a folder; name a file.", path=out))
    try:
        out.parent.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(prefix=f".{out.name}.", dir=out.parent) as scratch:
            aside = Path(scratch) / out.name
            yield aside
            aside.replace(out)
    except PermissionError:
        raise TengerimError(
            tr("{path} cannot be written. If it is open, close it and run this again.", path=out)
        ) from None


def save(out: Path, content: bytes) -> None:
    with written_aside(out) as aside:
        aside.write_bytes(content)
