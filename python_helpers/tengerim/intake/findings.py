"""Collects what intake finds. Faults in rows stay in DuckDB until the end, since there may be millions."""

from collections.abc import Sequence

from tengerim.errors import Fault
from tengerim.intake.declarations import Table
from tengerim.intake.words import counted, one_line
from tengerim.sql import Connection, literal, rows

FAULTS_SHOWN = 20


class Findings:
    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.notes: list[str] = []
        self.unread_tables: set[str] = set()
        self._faults: list[Fault] = []
        self._headers: dict[tuple[str, str, str], str] = {}
        self._wide_columns: set[tuple[str, str, str]] = set()
        connection.execute(
            "create or replace temp table row_faults (table_name varchar, column_name varchar, kind varchar,"
            " source_file varchar, source_row integer, hour integer, cause varchar)"
        )

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def refuse(self, fault: Fault, unread: Sequence[Table] = ()) -> None:
        """Record a fault of a whole file, and the tables that it leaves incomplete."""
        self._faults.append(fault)
        self.unread_tables |= {table.name for table in unread}

    def refuse_rows(self, table: Table, column: str | None, kind: str, query: str) -> int:
        """Record a query's rows: source_file, source_row, hour and cause. A flood of one `kind` is cut short."""
        inserted = self.connection.execute(
            f"insert into row_faults select ?, ?, ?, source_file, source_row, hour, cause from ({query})",
            [table.name, column, kind],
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

    def faults(self) -> list[Fault]:
        """Every fault, or of a flood the first few, different causes before repeats, and a count of the rest."""
        found = rows(
            self.connection,
            f"""with distinct_faults as (
                select table_name, column_name, kind, source_file, source_row, cause, min(hour) as hour
                from row_faults group by all
            ), repeats as (
                select *, row_number() over (
                    partition by table_name, column_name, kind, cause order by source_file, source_row
                ) as repeat
                from distinct_faults
            )
            select *, row_number() over (flood order by repeat, source_file, source_row, hour) as place,
                count(*) over flood as total
            from repeats
            window flood as (partition by table_name, column_name, kind)
            qualify place <= {FAULTS_SHOWN + 1}
            order by source_file, source_row, table_name, column_name, place""",
        )
        faults = list(self._faults)
        for row in found:
            label = self._label(row["table_name"], row["source_file"], row["column_name"], row["hour"])
            cause = row["cause"]
            if row["place"] > FAULTS_SHOWN and (rest := row["total"] - row["place"]):
                cause += f" (and {counted(rest, 'more fault')} of this kind in {row['table_name']})"
            faults.append(Fault(row["source_file"], row["source_row"], label, cause))
        return list(dict.fromkeys(faults))

    def _label(self, table: str, file: str, column: str | None, hour: int | None) -> str | None:
        """The declared name, and the header that the user sees where that is another."""
        if column is None:
            return None
        if (table, file, column) in self._wide_columns and hour:
            return f"{column} (hour {hour})"
        header = self._headers.get((table, file, column), column)
        return column if header.lower() == column else f"{column} ({header})"


def hour_sql(table: Table) -> str:
    return "hour" if table.hour else "null as hour"


def quoted_sql(text: str) -> str:
    """SQL's counterpart of `words.quoted`."""
    line = rf"regexp_replace({text}, '\s+', ' ', 'g')"
    return f"""'"' || left({line}, 60) || if(length({line}) > 60, '…"', '"')"""
