"""Runs a user's query."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from uuid import uuid4

import duckdb

from tengerim.core.errors import TengerimError
from tengerim.core.sql import Connection
from tengerim.engine.session import Session
from tengerim.language.messages import tr
from tengerim.workflows.editions import database_to_query
from tengerim.workflows.query_guard import open_for_queries, safe_statements

_BATCH_ROWS = 10_000
FAULTY_SQL = (duckdb.ProgrammingError, duckdb.DataError)


@dataclass(frozen=True)
class Answered:
    """The last statement of a query, which runs when its rows are asked for in one of these ways."""

    connection: Connection
    statement: str

    def rows(self) -> tuple[list[str], Iterator[Sequence[object]]]:
        """The column names, and the rows as they are fetched."""
        result = self.connection.execute(self.statement)
        header = [column[0] for column in result.description]
        return header, chain.from_iterable(iter(lambda: result.fetchmany(_BATCH_ROWS), []))

    def relation(self) -> duckdb.DuckDBPyRelation | None:
        """None unless it is a sound SELECT."""
        [parsed] = self.connection.extract_statements(self.statement)
        with suppress(*FAULTY_SQL):
            relation = self.connection.sql(self.statement) if parsed.type == duckdb.StatementType.SELECT else None
            # It is bound only when its columns are asked for.
            return relation if relation is not None and relation.columns else None
        return None


@contextmanager
def answering_query(session: Session, query: str, *, draft: bool) -> Iterator[Answered]:
    with _failing_clearly():
        connection, last = _run_all_but_last(session, query, draft)
        with connection:
            yield Answered(connection, last)


def query_relation(session: Session, query: str, *, draft: bool, params: object) -> duckdb.DuckDBPyRelation:
    with _failing_clearly():
        connection, last = _run_all_but_last(session, query, draft)
        rows: duckdb.DuckDBPyRelation | None = connection.sql(last, params=params)
        return connection.sql("select 1 as done where false") if rows is None else rows


def _run_all_but_last(session: Session, query: str, draft: bool) -> tuple[Connection, str]:
    home, database = session.home, database_to_query(session, draft=draft)
    connection = open_for_queries(database, home.root / f".spill-{uuid4().hex}")
    try:
        *earlier, last = safe_statements(connection, query, home.root)
        for statement in earlier:
            connection.execute(statement).complete()
    except BaseException:
        connection.close()
        raise
    return connection, last


@contextmanager
def _failing_clearly() -> Iterator[None]:
    try:
        yield
    except duckdb.Error as error:
        raise TengerimError(tr("The query failed. {error}", error=error)) from None


def save_rows(out: Path, answered: Answered) -> None:
    from tengerim.core.files import save
    from tengerim.workbooks.excel_csv import excel_csv
    from tengerim.workbooks.plain import suits_columns, write_columns, write_rows

    if out.suffix.lower() != ".xlsx":
        header, body = answered.rows()
        save(out, excel_csv(chain([header], body)))
        return
    if (relation := answered.relation()) is not None and suits_columns(relation.types):
        # Arrow cannot give Python a date beyond its years, and DuckDB can.
        with suppress(OverflowError, *FAULTY_SQL):
            write_columns(out, relation.columns, relation.to_arrow_reader(_BATCH_ROWS))
            return
    write_rows(out, *answered.rows())
