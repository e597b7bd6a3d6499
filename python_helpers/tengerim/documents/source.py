"""The edition of a month that documents are made from."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from tengerim.errors import TengerimError
from tengerim.home import Home
from tengerim.language import Language, Words
from tengerim.months import Month
from tengerim.reading import Edition, database_of_month
from tengerim.sql import Connection, connect, rows

_DRAFT = Words(
    "ЧЕРНОВИК: расчет не опубликован и не является основанием для оплаты",
    "ЖОБА: есеп жарияланбаған және төлеуге негіз болмайды",
    "DRAFT: not published, and no ground for payment",
)
_VERSION = Words("Версия расчета {version}", "Есептің {version}-нұсқасы", "Version {version}")


@dataclass(frozen=True)
class Stamp:
    """Which figures these are. A draft has no version."""

    month: Month
    version: int | None
    made_at: str

    @property
    def is_draft(self) -> bool:
        return self.version is None

    def mark(self, language: Language) -> str:
        return _DRAFT.of(language) if self.is_draft else _VERSION.of(language).format(version=self.version)

    def __str__(self) -> str:
        return f"the draft of {self.month}" if self.is_draft else f"version {self.version} of {self.month}"


@dataclass(frozen=True)
class Source:
    """`closing` stamps the version that the registry was formed from, which corrections may have followed."""

    connection: Connection
    stamp: Stamp
    closing: Stamp | None = None


@contextmanager
def open_source(home: Home, month: Month, editions: list[Edition], advice: str) -> Iterator[Source]:
    """The first of these editions that holds the month. One connection keeps a publish from changing it midway."""
    try:
        database, edition = database_of_month(home, month, editions)
    except TengerimError as error:
        raise TengerimError(f"{error} {advice}") from None
    with connect(database, read_only=True) as connection:
        if edition is Edition.DRAFT:
            yield Source(connection, Stamp(month, None, str(database.stat().st_mtime_ns)))
        else:
            latest = _version(connection, month, "is_latest")
            assert latest
            yield Source(connection, latest, _version(connection, month, "closed_at is not null"))


def _version(connection: Connection, month: Month, condition: str) -> Stamp | None:
    found = rows(connection, f"select * from audit.versions where month = ? and {condition}", [month.first_day])
    return Stamp(month, found[0]["version"], str(found[0]["published_at"])) if found else None
