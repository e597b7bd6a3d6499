"""An objection to send: the letter, and the differences as its annex. Neither holds our workings."""

from dataclasses import dataclass
from pathlib import Path

from tengerim.core.errors import TengerimError
from tengerim.core.files import save
from tengerim.core.months import Month
from tengerim.core.sql import Connection, Row, scalar
from tengerim.documents.statement import MEASURES, SIDES
from tengerim.language.catalogues import speaking
from tengerim.language.messages import figure, tr
from tengerim.language.terms import Language, Words, column_titles, term, vocabularies, words
from tengerim.reconcile.bills import BillCheck
from tengerim.reconcile.comparison import VOLUMES, WrongTotal
from tengerim.reconcile.letter import Dates, letter
from tengerim.reconcile.reconciliation import Reconciliation
from tengerim.workbooks.declarations import Column, Sheet
from tengerim.workbooks.tables import SheetQuery, Table
from tengerim.workbooks.workbook import Contents, workbook_bytes
from tengerim.workflows.editions import Source

_TITLE = words("Differences from the appendix 9 statement (§103)")
_THEIRS, _OURS = words("Stated"), words("Ours")
_NONE = words("No hour differs.")
_SIGN = words(
    "A positive amount at stake: by the statement, the subject pays more or receives less than by our figures."
)
_ESTIMATE = words(
    "Where our price is an estimate, it is the floor or ceiling of §92 or §96, or the own price in an hour without "
    "regulation. A stated price that the rules allow is not counted in the amount at stake."
)
_USUAL_PLACES = {"kwh": 0, "price": 2, "amount": 2}


def item_words() -> dict[str, Words]:
    """What each row of `differences` is about."""
    items = {volume: column_titles()[f"{volume}_kwh"] for volume in VOLUMES}
    for side in SIDES:
        prefixes = [f"{term('line_type', 'agc', language)}: " * side.is_controlled for language in Language]
        titles = [side.headings()[-1].of(language) for language in Language]
        items[side.name] = Words(*(p + t.lower() if p else t for p, t in zip(prefixes, titles, strict=True)))
    return items


def wrong_total_words(wrong: WrongTotal) -> Words:
    def sentence(language: Language) -> str:
        column = f"{wrong.side.symbol(wrong.measure).of(language)} ({item_words()[wrong.side.name].of(language)})"
        with speaking(language):
            return tr(
                "The statement's total of {column} is {total}, but its own hours add up to {hours_sum}.",
                column=column,
                total=figure(wrong.total),
                hours_sum=figure(wrong.hours_sum),
            )

    return Words(*map(sentence, Language))


def require_fit_name(out: Path, statement: Path) -> None:
    if out.suffix.lower() != ".xlsx":
        raise TengerimError(tr("the workbook's name must end in .xlsx"))
    if out.exists() and statement.exists() and out.samefile(statement):
        raise TengerimError(tr("that is the statement itself"))


def write_objection(source: Source, found: Reconciliation, out: Path, language: Language, dates: Dates) -> None:
    """It is written for a clean statement too, without the letter, so that an earlier one cannot pass for this one."""
    connection, comparison = source.connection, found.comparison
    notes = [_SIGN if comparison.hours else _NONE, *map(wrong_total_words, comparison.wrong_totals)]
    is_estimated = scalar(connection, "select bool_or(is_estimated) from differences")
    tables = [SheetQuery(connection, _differences(connection, notes, is_estimated), {}).table()]
    if not found.passed:
        tables.insert(0, Table(letter(source, found, language, dates), [], [], [], {}))
    heading = _whose(found.subject, language) + (f", {term('zone', found.zone, language)}" if found.zone else "")
    save(out, workbook_bytes(Contents(_TITLE, tables, _Annex(found.stamp.month), language, heading)))


def write_bill_differences(found: BillCheck, out: Path, language: Language) -> None:
    columns = [Column("item", words("Of", context="bill"), optional=True), Column("figure", words("Figure"))]
    columns += [Column("theirs", _THEIRS), Column("ours", _OURS), Column("difference", words("Difference"))]
    body = [(e.item, e.title.of(language), e.theirs, e.ours, e.difference) for e in found.differences]
    sheet = Sheet(
        words("Differences"), words("Differences"), "", columns, [] if body else [words("No figure differs.")]
    )
    table = Table(sheet, columns, ["VARCHAR"] * 2 + ["DECIMAL(30,4)"] * 3, body, {})
    save(out, workbook_bytes(Contents(sheet.title, [table], found.stamp, language, _whose(found.subject, language))))


def _whose(subject: Row, language: Language) -> str:
    return f"{subject['name']}, {column_titles()['bin'].of(language)} {subject['bin']}"


@dataclass(frozen=True)
class _Annex:
    """Stands in for the stamp, since which draft or version the subject's figures are from is its own affair."""

    month: Month
    is_official = True

    def mark(self, language: Language) -> str:
        return words("Annex to the objection under §103").of(language)


def _differences(connection: Connection, notes: list[Words], is_estimated: bool) -> Sheet:
    theirs = ", ".join(f"their_{m}::decimal(21, {_places(connection, m)}) as their_{m}" for m in MEASURES)
    titles = {measure: column_titles()["volume_kwh" if measure == "kwh" else measure] for measure in MEASURES}
    return Sheet(
        tab=words("Differences"),
        title=_TITLE,
        query=f"select * replace ({theirs}) from differences",
        columns=[
            *("month_hour", "operating_date", "hour"),
            Column("item", words("Figure"), terms=item_words()),
            Column("cause", words("Cause"), terms=vocabularies()["difference"]),
            *(
                Column(f"{whose}_{measure}", title, unit, under=[titles[measure]])
                for measure, (_, unit) in MEASURES.items()
                for whose, title in (("their", _THEIRS), ("our", _OURS))
            ),
            *([Column("is_estimated", words("Our price is an estimate"))] if is_estimated else []),
            Column("at_stake", total=True),
        ],
        notes=[*notes, _ESTIMATE] if is_estimated else notes,
    )


def _places(connection: Connection, measure: str) -> int:
    """As many decimals as the statement itself has, since they may be the cause."""
    decimals = rf"length(regexp_extract(their_{measure}::varchar, '\.(\d*?)0*$', 1))"
    return max(scalar(connection, f"select max({decimals}) from differences") or 0, _USUAL_PLACES[measure])
