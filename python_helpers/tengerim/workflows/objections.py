"""§103: records subjects' objections to a published month, and their rejection."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

from tengerim.core.errors import TengerimError
from tengerim.core.files import save
from tengerim.core.months import Month, today
from tengerim.core.results import brief
from tengerim.core.sql import Connection, Row, connect, insert_rows, rows
from tengerim.engine.session import Session
from tengerim.intake import limits
from tengerim.language.messages import tr
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.entries import next_entry, now
from tengerim.ledger.parties import known_parties
from tengerim.ledger.present import REJECTION, open_objections, present
from tengerim.ledger.records import create_table
from tengerim.serving import updating
from tengerim.workflows.committing import commit_entry
from tengerim.workflows.deadlines import deadlines

_LARGEST_FILE = 50 * limits.MEGABYTE
_FILES = "entry.files"


@brief
@dataclass(frozen=True)
class Objections:
    """`objections` are rows of `fct_objections`. `changed` are those that this call added or rejected."""

    month: Month
    objections: list[Row]
    changed: list[int]


def record_objection(
    session: Session, month: Month, subject: str, text: str, file: Path | None, received_on: date | None
) -> Objections:
    """The same objection is not recorded again while it is open."""
    if not text.strip():
        raise TengerimError(tr("Give the text of the objection. It is kept in the ledger."))
    if received_on and not month.last_day < received_on <= today():
        raise TengerimError(tr("An objection to {month} cannot have come on {day}.", month=month, day=received_on))
    if file and file.stat().st_size > _LARGEST_FILE:
        raise TengerimError(tr("{path} is larger than {size}.", path=file, size=limits.size(_LARGEST_FILE)))
    content = file.read_bytes() if file else None
    with updating.writing(session) as scratch:
        ledger = Ledger.read(session)
        version, subject_id = ledger.version(month), known_parties(ledger).one(subject)
        if any(_is_same(ledger, number, text, content) for number in _open_of(ledger, month, subject_id)):
            return _listed(ledger, month, subject_id, [])
        number = next_entry(ledger)
        objection = {
            "objection_id": number,
            "month": month.first_day,
            "subject_id": subject_id,
            "version": version.number,
            "received_on": received_on or today(),
            "due_on": _last_day(ledger, month),
            "text": text.strip(),
            "file_name": file and file.name,
        }
        with present(ledger, scratch / "present") as at_hand:
            connection = at_hand.connection
            at_hand.build("int_registry__days")
            connection.execute("create schema entry; create table entry.objections as from ledger.objections limit 0")
            insert_rows(connection, "entry.objections", [objection])
            connection.execute(
                "create table entry.days as select date, is_working from intermediate.int_registry__days"
                " where date between ? and ?",
                [month.last_day, objection["due_on"]],
            )
            if content is not None:
                connection.execute(f"create table {_FILES} as select ?::blob as content", [content])
            commit_entry(connection, ledger, {"objects_to": str(month), "subject_id": subject_id}, scratch)
        return _listed(Ledger.read(session), month, subject_id, [number])


def reject_objections(session: Session, month: Month, subject: str, reason: str) -> Objections:
    """All of the subject's that are open."""
    if not reason.strip():
        raise TengerimError(tr("give the reason, which is kept in the ledger"))
    with updating.writing(session) as scratch, connect(scratch / "rejection.duckdb") as connection:
        ledger = Ledger.read(session)
        numbers = objections_of(ledger, month, subject)
        create_table(connection, "entry.rejections", REJECTION)
        answer = {"reason": reason.strip(), "answered_at": now()}
        insert_rows(connection, "entry.rejections", [{"objection_id": number, **answer} for number in numbers])
        commit_entry(connection, ledger, {"rejects": numbers}, scratch)
        return _listed(Ledger.read(session), month, known_parties(ledger).one(subject), numbers)


def list_objections(session: Session, month: Month, subject: str | None, out: Path | None) -> Objections:
    """With `out`, the files that came with them are written there, each after its objection's number."""
    ledger = updating.require_whole(session)
    if month not in ledger.stored_months:
        ledger.version(month)
    found = _listed(ledger, month, subject and known_parties(ledger).one(subject), [])
    with connect() as connection:
        for each in found.objections:
            if out and each["file_name"]:
                number = each["objection_id"]
                save(out / f"{number}_{Path(each['file_name']).name}", _file(connection, ledger, number) or b"")
    return found


def objections_of(ledger: Ledger, month: Month, subject: str) -> list[int]:
    """The numbers of a subject's open ones. Refuses a subject that has none."""
    subject_id = known_parties(ledger).one(subject)
    if numbers := _open_of(ledger, month, subject_id):
        return numbers
    raise TengerimError(tr("{subject} has no open objection to {month}.", subject=subject_id, month=month))


def require_answered(ledger: Ledger, month: Month) -> None:
    if subjects := sorted({*open_objections(ledger, month).values()}):
        raise TengerimError(
            tr(
                "{month} cannot be closed while objections of {subjects} are open (§103). Answer each with"
                " `tengerim publish --answers ID`, or with `tengerim objection --subject ID --reject REASON`.",
                month=month,
                subjects=", ".join(subjects),
            )
        )


def note_open_term(ledger: Ledger, month: Month) -> None:
    if today() <= (last_day := _last_day(ledger, month)):
        ledger.session.progress.note(
            tr("The days for objections to {month} are not over: they run to {day} (§103).", month=month, day=last_day)
        )


def _last_day(ledger: Ledger, month: Month) -> date:
    return next(each.due_on for each in deadlines(ledger, [month]) if each.step == "objections")


def _open_of(ledger: Ledger, month: Month, subject_id: str) -> list[int]:
    return [number for number, objector in open_objections(ledger, month).items() if objector == subject_id]


def _is_same(ledger: Ledger, number: int, text: str, content: bytes | None) -> bool:
    with connect() as connection:
        [stored] = rows(connection, ledger.entries[number - 1].select("entry.objections"))
        return bool(stored["text"] == text.strip() and _file(connection, ledger, number) == content)


def _file(connection: Connection, ledger: Ledger, number: int) -> bytes | None:
    found = rows(connection, ledger.entries[number - 1].select(_FILES, {"content": "blob"}))
    return found[0]["content"] if found else None


def _listed(ledger: Ledger, month: Month, subject_id: str | None, changed: list[int]) -> Objections:
    with present(ledger, ledger.session.private_folder()) as at_hand:
        at_hand.build("fct_objections")
        query = (
            "from marts.fct_objections where month = ? and subject_id = coalesce(?, subject_id) order by objection_id"
        )
        return Objections(month, rows(at_hand.connection, query, [month.first_day, subject_id]), changed)
