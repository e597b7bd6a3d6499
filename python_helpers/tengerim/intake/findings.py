"""Collects what intake finds. Faults in rows stay in DuckDB until the end, since there may be millions."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import Any

from tengerim.core.errors import Fault
from tengerim.core.sql import Connection, identifier, literal, rows
from tengerim.intake.declarations import Table
from tengerim.intake.notes import Note
from tengerim.intake.values.words import fold, one_line
from tengerim.language.messages import Sentence, tr

FAULTS_SHOWN = 20
_SHOWN_OF_A_FLOOD = 5
_REPEATS_SHOWN = 3
_HOLE = "\x1e"

# A row that was cut in a wrong place, or is mostly empty, is one fault. So is a cause that many rows share.
_FOLDED_FAULTS = f"""with own as (
    select table_name, column_name, kind, source_file, source_row, cause, min(hour) as hour, min(rowid) as turn,
        if(kind = 'empty' and count(*) over same >= 3, list(column_name order by min(rowid)) over same, null) as empties
    from row_faults group by table_name, column_name, kind, source_file, source_row, cause
    window same as (partition by table_name, source_file, source_row, kind)
    qualify (kind = 'surplus' or not bool_or(kind = 'surplus') over (partition by source_file, source_row))
        and (kind <> 'empty' or count(*) over same < 3 or min(rowid) = min(min(rowid)) over same)
), causes as (
    select *, list(distinct table_name) over same as tables,
        if(count(*) over same > {_REPEATS_SHOWN} or len(tables) > 1, count(*) over same - 1, 0) as repeats
    from own
    window same as (partition by if(kind = 'unknown', null, table_name), column_name, kind, cause)
    qualify repeats = 0 or row_number() over (same order by source_file, source_row) = 1
), floods as (
    select *, row_number() over (same order by source_file, source_row, hour) as place, count(*) over same as total
    from causes
    window same as (partition by table_name, column_name, kind)
)
select *, if(total > {FAULTS_SHOWN} and place = {_SHOWN_OF_A_FLOOD}, total - place, 0) as rest
from floods
where total <= {FAULTS_SHOWN} or place <= {_SHOWN_OF_A_FLOOD}
order by source_file, source_row, table_name, turn"""


class Findings:
    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.notes: dict[Note, None] = {}
        self.unread_tables: set[str] = set()
        self.in_parts: set[Table] = set()
        self._faults: list[Fault] = []
        self._conversions: set[str] = set()
        self._headers: dict[tuple[str, str, str], str] = {}
        self._wide_columns: set[tuple[str, str, str]] = set()
        connection.execute(
            "create or replace temp table row_faults (table_name varchar, column_name varchar, kind varchar,"
            " source_file varchar, source_row integer, hour integer, cause varchar)"
        )

    def note(self, note: Note) -> None:
        self.notes[note] = None

    def said(self) -> list[str]:
        """The notes as they are printed."""
        return list(dict.fromkeys(str(note.sentence) for note in self.notes))

    def converted(
        self, table: Table, place: str, column: str | None, kind: str, stated: str, effect: str, note: Sentence
    ) -> None:
        """Tell the user of a conversion, and keep it in `raw.conversions` with the words that called for it."""
        file = None if place == table.name else self.file_of(place)
        self.note(Note(f"converted_{kind}", note, (table,), file, part=column))
        values = (table.name, place, column, kind, one_line(stated).replace("\0", ""), effect)
        record = ", ".join("null" if value is None else literal(value) for value in values)
        if record not in self._conversions:
            self._conversions.add(record)
            self.connection.execute(f"insert into raw.conversions values ({record})")

    @staticmethod
    def file_of(place: str) -> str:
        """So that thirty sheets of one kind make one note."""
        return place.partition(", sheet ")[0]

    def bad_cells(self, table: str, column: str) -> int:
        where = f"table_name = {literal(table)} and column_name = {literal(column)} and kind in ('unread', 'empty')"
        return int(self.connection.execute(f"select count(*) from row_faults where {where}").fetchall()[0][0])

    def refuse(self, fault: Fault, unread: Sequence[Table] = ()) -> None:
        """Record a fault of a whole file, and the tables that it leaves incomplete."""
        self._faults.append(fault)
        self.unread_tables |= {table.name for table in unread}

    def refuse_rows(self, table: Table, column: str | None, kind: str, query: str) -> int:
        """Record a query's rows: source_file, source_row, hour and cause. A flood of one `kind` is cut short."""
        inserted = self.connection.execute(
            f"insert into row_faults select {literal(table.name)}, {literal(column) if column else 'null'},"
            f" {literal(kind)}, source_file, source_row, hour, cause from ({query})"
        )
        return int(inserted.fetchall()[0][0])

    def refuse_cells(self, table: Table, column: str, kind: str, condition: str, cause: str) -> None:
        """Record the landed cells that meet a condition, and empty them."""
        query = (
            f"select source_file, source_row, {hour_sql(table)}, {cause} as cause from {table.sql} where {condition}"
        )
        if self.refuse_rows(table, column, kind, query):
            self.connection.execute(f"update {table.sql} set {table.column(column).sql} = null where {condition}")

    def drop_rows(self, table: Table, condition: str) -> None:
        """Remove landed rows along with their faults."""
        self.connection.execute(
            f"delete from row_faults where table_name = {literal(table.name)} and (source_file, source_row) in"
            f" (select source_file, source_row from {table.sql} where {condition});"
            f"delete from {table.sql} where {condition}"
        )

    def sound_rows(self, table: Table, columns: Sequence[str]) -> str:
        """A query for the rows with no fault in these columns, so that one fault does not show up as another."""
        return (
            f"select * from {table.sql} anti join (select source_file, source_row from row_faults"
            f" where table_name = {literal(table.name)} and column_name in ({', '.join(map(literal, columns))}))"
            " using (source_file, source_row)"
        )

    def name_header(self, table: Table, file: str, column: str, header: str) -> None:
        self._headers[table.name, file, column] = one_line(header)

    def name_by_hour(self, table: Table, file: str, column: str) -> None:
        self._wide_columns.add((table.name, file, column))

    def labels_of(self, places: Collection[str]) -> list[list[str | None]]:
        """What `name_header` and `name_by_hour` were told of these places, as `take_labels` takes it."""
        labels = [*self._headers.items(), *((key, None) for key in self._wide_columns)]
        return [[*key, header] for key, header in labels if key[1] in places]

    def take_labels(self, labels: Iterable[Sequence[Any]]) -> None:
        for table, file, column, header in labels:
            if header is None:
                self._wide_columns.add((table, file, column))
            else:
                self._headers[table, file, column] = header

    @property
    def is_clean(self) -> bool:
        """Nothing is at fault so far, and no table waits for its parts of hours to be added up."""
        return not (self._faults or self.in_parts or self.connection.execute("from row_faults limit 1").fetchall())

    def faults(self) -> list[Fault]:
        """Faults of whole files, then of the tables that others refer to, then the rest, with repeats folded."""
        faults = _folded_over_sheets(self._faults)
        if not self.connection.execute("select 1 from row_faults limit 1").fetchall():
            return faults
        found = rows(self.connection, _FOLDED_FAULTS)
        found.sort(key=lambda row: row["table_name"] not in ("subjects", "objects"))
        for row in found:
            label = self._label(row["table_name"], row["source_file"], row["column_name"], row["hour"])
            cause = row["cause"]
            if row["empties"]:
                cause = tr(
                    "{cause} (empty in this row too: {columns})", cause=cause, columns=", ".join(row["empties"][1:])
                )
            if row["repeats"]:
                tables = ", ".join(sorted(row["tables"]))
                cause = tr(
                    "{cause} (more rows with this fault in {tables}: {count})",
                    cause=cause,
                    tables=tables,
                    count=row["repeats"],
                )
            if row["rest"]:
                cause = tr(
                    "{cause} (more faults of this kind in {table}: {count})",
                    cause=cause,
                    table=row["table_name"],
                    count=row["rest"],
                )
            faults.append(Fault(row["source_file"], row["source_row"], label, cause))
        return list(dict.fromkeys(faults))

    def _label(self, table: str, file: str, column: str | None, hour: int | None) -> str | None:
        """The declared name, and the header that the user sees where that is another."""
        if column is None:
            return None
        if (table, file, column) in self._wide_columns and hour:
            return tr("{column} (hour {hour})", column=column, hour=hour)
        header = self._headers.get((table, file, column), column)
        return column if fold(header) == fold(column) else f"{column} ({header})"


def _folded_over_sheets(faults: Sequence[Fault]) -> list[Fault]:
    alike: dict[tuple[str, str | None, str], list[Fault]] = {}
    for fault in dict.fromkeys(faults):
        alike.setdefault((Findings.file_of(fault.file), fault.column, fault.cause), []).append(fault)
    folded = []
    for first, *rest in alike.values():
        cause = tr("{cause} (more sheets with this fault: {count})", cause=first.cause, count=len(rest))
        folded += [first, *rest] if len(rest) < _REPEATS_SHOWN or not first.column else [replace(first, cause=cause)]
    return folded


def hole(expression: str) -> str:
    """A value of a message that SQL is to fill in, row by row. `sentence_sql` takes the worded message."""
    return f"{_HOLE}{expression}{_HOLE}"


def sentence_sql(message: str) -> str:
    parts = message.split(_HOLE)
    return f"concat({', '.join(part if index % 2 else literal(part) for index, part in enumerate(parts))})"


def hour_sql(table: Table) -> str:
    return "hour" if table.hour else "null as hour"


def described_sql(names: Sequence[str]) -> str:
    parts = [f"{literal(name)} || ' ' || {identifier(name)}::varchar" for name in names]
    return f"concat_ws(', ', {', '.join(parts)})"


def other_row_sql(file: str, row: str) -> str:
    here, elsewhere = tr("row {row}", row=hole(row)), tr("row {row} of {file}", row=hole(row), file=hole(file))
    return f"if({file} = source_file, {sentence_sql(here)}, {sentence_sql(elsewhere)})"


def quoted_sql(text: str) -> str:
    """SQL's counterpart of `words.quoted`."""
    line = rf"regexp_replace({text}, '\s+', ' ', 'g')"
    return f"""'"' || left({line}, 60) || if(length({line}) > 60, '…"', '"')"""
