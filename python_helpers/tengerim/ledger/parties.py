"""The subjects of every published month, each as it was last named, and how users' text finds one."""

from collections import defaultdict
from collections.abc import Iterable

from tengerim.core.errors import TengerimError
from tengerim.core.sql import Row, connect, rows
from tengerim.intake.values.words import fold, nearest
from tengerim.language.messages import tr
from tengerim.ledger.catalog import Ledger

_BIN_DIGITS = 12


class Parties:
    """Rows of `dim_subjects`. A subject is found by its id, else by its BIN, else by its name."""

    def __init__(self, subjects: Iterable[Row]) -> None:
        self.by_id = {subject["subject_id"]: subject for subject in subjects}
        self._others: dict[str, list[str]] = defaultdict(list)
        for subject_id, subject in sorted(self.by_id.items()):
            for text in {subject["bin"], fold(subject["name"] or "")} - {None, ""}:
                self._others[text].append(subject_id)

    def matching(self, text: str) -> list[str]:
        """Branches share a BIN, so there may be several."""
        return [text] if text in self.by_id else self.with_bin(text) or self._others.get(fold(text), [])

    def with_bin(self, text: str) -> list[str]:
        digits = "".join(text.split())
        return self._others.get(digits.zfill(_BIN_DIGITS), []) if digits.isdecimal() else []

    def one(self, text: str) -> str:
        found = self.matching(text.strip())
        if len(found) == 1:
            return found[0]
        if found:
            raise TengerimError(tr("{text} may be any of {ids}. Give the id.", text=text, ids=", ".join(found)))
        if not self.by_id:
            raise TengerimError(tr("There is no subject {text}, since no month is published.", text=text))
        raise TengerimError(
            tr("There is no subject {text}. The nearest id is {nearest}.", text=text, nearest=nearest(text, self.by_id))
        )


def of_every_month(ledger: Ledger, table: str) -> str:
    """A query for a mart's rows in the latest version of each month, of which there must be one."""
    columns = ledger.marts[table].columns
    return " union all ".join(versions[-1].select(table, columns) for versions in ledger.versions.values())


def known_parties(ledger: Ledger) -> Parties:
    if not ledger.versions:
        return Parties([])
    with connect() as connection:
        return Parties(rows(connection, f"from ({of_every_month(ledger, 'marts.dim_subjects')}) order by month"))
