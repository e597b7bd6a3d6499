"""Works out how a PostgreSQL database differs from the published data, and removes the difference.

It all happens in the caller's one transaction. Rows are replaced by DELETE and COPY, and never by TRUNCATE, so that a
reader keeps the old state until the commit, at any isolation level, and does not wait.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from psycopg import errors

from tengerim.core.errors import TengerimError
from tengerim.core.months import Month
from tengerim.core.sql import Connection
from tengerim.language.messages import tr
from tengerim.ledger.records import quoted
from tengerim.serving.postgres import roles
from tengerim.serving.postgres.copying import Load, copy_rows
from tengerim.serving.postgres.tables import Table, commenting, digest, keying, reshaping
from tengerim.serving.reporting import View
from tengerim.serving.served import PRESENT, Contents

if TYPE_CHECKING:
    from tengerim.core.postgres import Postgres

_OLDEST_SERVER = 150_000
_STATE = "tengerim.synced"
_SCHEMAS = ("tengerim", "access", "marts", "audit", "reporting")
_RELATIONS = """
    select nspname || '.' || relname, json_object_agg(attname, format_type(atttypid, atttypmod))
    from pg_class
    inner join pg_namespace on pg_namespace.oid = relnamespace
    inner join pg_attribute on attrelid = pg_class.oid and attnum > 0 and not attisdropped
    where nspname = any(%s) group by 1
"""


@dataclass(frozen=True)
class Loaded:
    """`months` are those whose rows were replaced, and `missing_roles` those that this user could not create."""

    months: list[Month]
    row_count: int
    missing_roles: list[str]


@dataclass(frozen=True)
class Syncing:
    published: Connection
    target: "Postgres"
    tables: Sequence[Table]
    views: Sequence[View]
    folder: Path

    def run(self, *, afresh: bool) -> Loaded:
        held, present = self._begin()
        contents = dict(self.published.execute("select part, sha256 from audit.contents").fetchall())
        if not afresh:
            _require_same_ledger(held, contents)
        groups = roles.group_roles(self.target)
        wanted = contents | self._definitions(groups)
        self._require_own(held, present)

        def is_new(part: str, name: str) -> bool:
            return name not in present or held.get(f"{part} {name}") != wanted[f"{part} {name}"]

        if is_new("rights", roles.SUBJECT_ROLES):
            self._execute(roles.making_subject_roles(groups))
        reshaped = [table for table in self.tables if is_new("shape", table.name)]
        alterations = [statement for table in reshaped for statement in reshaping(table, present.get(table.name))]
        made = [name for part in held if (name := part.removeprefix("view ")) != part]
        self._alter(alterations, made, [view for view in self.views if is_new("view", view.name)], groups)
        loads = [load for table in self.tables for load in _loads(table, {} if afresh else held, contents, reshaped)]
        self._execute(f"delete from {load.rows}" for load in loads if load.table not in reshaped and not afresh)
        self._execute(f"delete from {quoted(table.name)}" for table in self.tables if afresh)
        count = copy_rows(self.published, self.target, loads, self.folder)
        for table in self.tables:
            if table in reshaped:
                self._execute(keying(table))
            if table in reshaped or is_new("rights", table.name):
                self._execute(commenting("table", table.name, table.description, table.comments))
                self._execute(roles.securing(table.name, table.visible, groups))
        self._finish(held, wanted)
        months = sorted({load.month for load in loads if load.month})
        return Loaded(months, count, sorted({roles.STAFF, roles.SUBJECT} - {*groups}))

    def _begin(self) -> tuple[Contents, Mapping[str, Mapping[str, str]]]:
        """Waits for any other sync. Returns what the last one left, and the columns of each table and view."""
        if self.target.info.server_version < _OLDEST_SERVER:
            raise TengerimError(tr("PostgreSQL 15 or later is needed, since only its views obey row-level security."))
        self.target.execute("select pg_advisory_xact_lock(hashtext(%s))", [_STATE])
        schemas = {name for (name,) in self.target.execute("select nspname from pg_namespace")}
        self._execute(f"create schema {name}" for name in _SCHEMAS if name not in schemas)
        self._execute([f"create table if not exists {_STATE} (part text primary key, sha256 text not null)"])
        held: Contents = dict(self.target.execute(f"select part, sha256 from {_STATE}").fetchall())
        return held, dict(self.target.execute(_RELATIONS, [list(_SCHEMAS)]).fetchall())

    def _alter(
        self, alterations: Sequence[str], made: Sequence[str], changed: Sequence[View], groups: Sequence[str]
    ) -> None:
        """Views are replaced where they can be, which keeps users' grants and views on them. `made` are the present."""

        def remake(dropped: Iterable[str], views: Iterable[View]) -> None:
            names = ", ".join(map(quoted, dropped))
            making = (statement for view in views for statement in _making(view, groups))
            self._execute([*[f"drop view if exists {names}"] * bool(names), *alterations, *making])

        try:
            with self.target.transaction():
                remake(set(made) - {view.name for view in self.views}, changed)
        except (errors.InvalidTableDefinition, errors.FeatureNotSupported, errors.DependentObjectsStillExist):
            remake(made, self.views)

    def _definitions(self, groups: Sequence[str]) -> dict[str, str]:
        return {
            f"rights {roles.SUBJECT_ROLES}": digest([*roles.making_subject_roles(groups)]),
            **{f"shape {table.name}": table.shape for table in self.tables},
            **{
                f"rights {table.name}": digest(table.description, table.comments, table.visible, groups)
                for table in self.tables
            },
            **{f"view {view.name}": digest([*_making(view, groups)]) for view in self.views},
        }

    def _require_own(self, held: Contents, present: Iterable[str]) -> None:
        made = {part.partition(" ")[2] for part in held}
        needed = {table.name for table in self.tables} | {view.name for view in self.views}
        if foreign := sorted(needed.intersection(present) - made):
            raise TengerimError(
                tr(
                    "The database has {names}, which Tengerim did not make and will not touch. Rename that, or use"
                    " another database.",
                    names=", ".join(foreign),
                )
            )

    def _finish(self, held: Contents, wanted: Contents) -> None:
        # A table that the home no longer serves is emptied, and stays Tengerim's.
        unserved = [part for part in held.keys() - wanted.keys() if part.startswith("shape ")]
        self._execute(f"delete from {quoted(part.partition(' ')[2])}" for part in unserved if held[part])
        state = {**wanted, **dict.fromkeys(unserved, "")}
        if state != held:
            self._execute([f"delete from {_STATE}"])
            self.target.execute(
                f"insert into {_STATE} select * from unnest(%s::text[], %s::text[])", [[*state], [*state.values()]]
            )

    def _execute(self, statements: Iterable[str]) -> None:
        if script := ";".join(statements):
            self.target.execute(script)


def _require_same_ledger(held: Contents, contents: Contents) -> None:
    records = (part for part, sha256 in held.items() if sha256 and "/" in part and not part.endswith("/version"))
    if unknown := sorted(part for part in records if contents.get(part) != held[part]):
        raise TengerimError(
            tr(
                "The database holds {record}, which this home does not. It was synced from another home, or this one"
                " is an earlier backup. To replace what it holds, add --afresh.",
                record=unknown[0],
            )
        )


def _loads(table: Table, held: Contents, contents: Contents, reshaped: Sequence[Table]) -> list[Load]:
    """An audit table follows every record of a month, and a mart only its latest version or its closing."""
    mart = table.mart
    if mart and mart.follows_ledger:
        return [Load(table, None)] if table in reshaped or held.get(PRESENT) != contents[PRESENT] else []
    followed = "" if mart is None else "closing" if mart.is_of_closing else "version"
    differing = [part for part in contents if held.get(part) != contents[part]]
    months = [Month.parse(part.partition("/")[0]) for part in sorted(contents) if part.endswith("/version")]
    changed = [
        month
        for month in months
        if table in reshaped or any(part.startswith(f"{month}/{followed}") for part in differing)
    ]
    if mart and mart.one_row_per:
        return [Load(table, None)] if changed else []
    return [Load(table, month) for month in changed]


def _making(view: View, groups: Sequence[str]) -> Iterator[str]:
    yield f"create or replace view {quoted(view.name)} with (security_invoker = true) as {view.sql}\n"
    yield from commenting("view", view.name, view.description, view.columns)
    yield from roles.granting(view.name, groups)
