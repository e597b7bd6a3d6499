"""Puts a Parquet file of its rows in the place of each `.sql` file, and keeps the queries in `raw.queries`."""

import hashlib
import os
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from tengerim.core.errors import TengerimError
from tengerim.core.months import Month
from tengerim.core.passwords import without_passwords
from tengerim.core.postgres import server_of
from tengerim.core.sql import Connection, identifier, literal, scalar
from tengerim.intake import limits
from tengerim.intake.files.file import path_sql
from tengerim.intake.files.folder import InputFile, Query, is_query
from tengerim.intake.queries.server import DAYS, copy_rows, snapshot
from tengerim.intake.queries.statement import one_query
from tengerim.intake.values.words import quoted
from tengerim.language.messages import tr

_SOURCE = "TENGERIM_SOURCE"
# Every other type is read from PostgreSQL's own text, so a NUMERIC is never a float on the way.
_AS_IN_A_FILE = {
    "bool": "{}::boolean::varchar",
    "float4": "printf('%.15g', {}::double)",
    "float8": "printf('%.15g', {}::double)",
}


@contextmanager
def with_queries_run(connection: Connection, files: Sequence[InputFile], month: Month) -> Iterator[list[InputFile]]:
    """The same files, in which a query's `path` is that of its rows until the block ends."""
    queries = [file for file in files if is_query(file.path)]
    if not queries:
        yield list(files)
        return
    # Beside the database, the rows are as private as it is, and are cleared away with it after a kill.
    database = scalar(connection, "select path from duckdb_databases() where database_name = current_database()")
    with TemporaryDirectory(dir=database and Path(database).parent) as folder:
        results = _run(connection, queries, month, Path(folder))
        yield [results.get(file.name, file) for file in files]


def _run(connection: Connection, files: Sequence[InputFile], month: Month, folder: Path) -> dict[str, InputFile]:
    copies = {file.name: folder / f"{number}.csv" for number, file in enumerate(files)}
    texts, queries, columns, results = {}, {}, {}, {}
    # Whatever fails is told under the name of the `file` in hand.
    try:
        for file in files:
            texts[file.name] = _text_of(file.path)
            queries[file.name] = one_query(texts[file.name], DAYS)
        file = files[0]
        if not (url := os.environ.get(_SOURCE)):
            raise TengerimError(
                tr("is a query, so set {name} to a URL such as postgresql://user@host:5432/database", name=_SOURCE)
            )
        with snapshot(url, month) as server:
            for file in files:
                columns[file.name] = copy_rows(server, queries[file.name], copies[file.name])
        for file in files:
            path = _as_parquet(connection, copies[file.name], columns[file.name])
            count, digest = _digest(connection, path, [name for name, _ in columns[file.name]])
            record = [file.name, server_of(url), without_passwords(texts[file.name]), digest, count]
            for table in file.tables:
                connection.execute("insert into raw.queries values (?, ?, ?, ?, ?, ?)", [table.name, *record])
            results[file.name] = replace(file, path=path, query=Query(file.path, digest))
    except TengerimError as error:
        raise TengerimError(f"{file.name}: {error}") from None
    return results


def _text_of(path: Path) -> str:
    # Imported here, since clean files never need chardet.
    from tengerim.intake.files.text import encoding_of

    try:
        return path.read_text(encoding_of(path))
    except UnicodeError:
        raise TengerimError(tr("is not a text; save the query in UTF-8")) from None
    except OSError as error:
        cause = tr("cannot be opened ({error}); is another program using it?", error=error.strerror)
        raise TengerimError(cause) from None


def _as_parquet(connection: Connection, copy: Path, columns: Sequence[tuple[str, str]]) -> Path:
    """As CSV, the rows would be counted from 2, and their encoding and decimal mark would have to be guessed."""
    if not columns:
        raise TengerimError(tr("must hold one query that only reads, and no other statement"))
    [(name, count)] = Counter(name.lower() for name, _ in columns).most_common(1)
    if count > 1:
        raise TengerimError(tr("has two columns named {name}; rename one", name=quoted(name)))
    types = ", ".join(f"c{at}: 'varchar'" for at in range(len(columns)))
    cells = ", ".join(
        f"{_AS_IN_A_FILE.get(kind, '{}').format(f'c{at}')} as {identifier(name)}"
        for at, (name, kind) in enumerate(columns)
    )
    path = copy.with_suffix(".parquet")
    try:
        connection.execute(
            f"copy (select {cells} from read_csv({path_sql(copy)}, columns = {{{types}}}, header = true,"
            " auto_detect = false, delim = ',', quote = '\"', escape = '\"', new_line = '\\n',"
            f" allow_quoted_nulls = false, hive_partitioning = false, max_line_size = {limits.ROW_BYTES}))"
            f" to {literal(path)}"
        )
    except duckdb.InvalidInputException:
        cause = tr("has a row longer than the limit of {limit}", limit=limits.size(limits.ROW_BYTES))
        raise TengerimError(cause) from None
    copy.unlink()
    return path


def _digest(connection: Connection, path: Path, names: Sequence[str]) -> tuple[int, str]:
    """The count of rows and their hash. It rests on a sum, since a server may give the same rows in any order."""
    # PostgreSQL's text never holds a zero byte.
    row = " || chr(0) || ".join(f"coalesce({identifier(name)}, chr(0))" for name in names)
    query = f"select count(*), sum(md5_number_lower({row})) from read_parquet({path_sql(path)}, hive_partitioning = 0)"
    [(count, total)] = connection.execute(query).fetchall()
    return count, hashlib.sha256(f"{','.join(names)}\n{count}\n{total}".encode()).hexdigest()
