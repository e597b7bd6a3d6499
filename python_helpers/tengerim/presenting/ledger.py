"""What the ledger's commands print."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from tengerim.core.months import Month
from tengerim.home.folders import Home
from tengerim.language.citations import cited
from tengerim.language.messages import marked, shown, tr
from tengerim.language.terms import label
from tengerim.presenting.console import note, say, show_table
from tengerim.quality.checks import Status
from tengerim.quality.warnings import listed
from tengerim.workflows.amounts import BALANCING, MARKET_TITLES, Move, estimates_caveat
from tengerim.workflows.diff import Difference
from tengerim.workflows.publication import Publication
from tengerim.workflows.status import MonthStatus
from tengerim.workflows.verify import Verdict
from tengerim.workflows.versions import Version
from tengerim.workflows.walk import Walk
from tengerim.workflows.withdraw import Withdrawal

_MOVES_SHOWN = 20
_COUNTS = {
    Status.PASSED: marked("{count} passed"),
    Status.WARNED: marked("{count} warned"),
    Status.ACCEPTED: marked("{count} accepted"),
    Status.SKIPPED: marked("{count} skipped"),
}
_STATES = {
    "draft": marked("draft"),
    "published": marked("published"),
    "stale": marked("stale"),
    "closed": marked("closed"),
    "withdrawn": marked("withdrawn"),
}


def show_publication(home: Home, publication: Publication, *, lists_checks: bool = True) -> None:
    month, number = publication.version.month, publication.version.number
    if not publication.is_new:
        say(
            tr(
                "The draft of {month} is unchanged from version {number}, so no version was added.",
                month=month,
                number=number,
            )
        )
        return
    for result in publication.checks:
        if result.status in (Status.WARNED, Status.ACCEPTED):
            note(str(result))
        elif publication.is_dry_run and lists_checks:
            say(str(result))
    for doubt in publication.doubts:
        if doubt.acceptance:
            given = doubt.acceptance
            note(
                tr(
                    "{name} is accepted by {user}: {reason}",
                    name=doubt.name,
                    user=given.accepted_by,
                    reason=given.reason,
                )
            )
    for line in listed(publication.warnings):
        note(line)
    if publication.is_dry_run:
        say(
            tr(
                "{month} would be published as version {number}. This is a dry run, and nothing was written.",
                month=month,
                number=number,
            )
        )
    else:
        say(tr("{month} is published as version {number}, in {path}.", month=month, number=number, path=home.published))
    _show_standing(publication)
    if booked := publication.corrections:
        into = Month.of(booked[0]["booked_month"])
        say("\n" + tr("These differences are booked into {month}. Positive is a charge.", month=into))
        show_table([tr("subject"), tr("tenge")], [(row["subject_id"], row["amount"]) for row in booked])
    moves = [move for move in publication.moves if not (booked and move.market == BALANCING)]
    if moves:
        say(
            "\n"
            + tr("Against version {number}, in tenge without VAT. A positive change is more to pay.", number=number - 1)
        )
        _show_moves(moves, None if publication.is_dry_run else _MOVES_SHOWN)
    for text in publication.notes:
        note(text)
    _note_stale(publication.stale)


def show_walk(home: Home, walk: Walk) -> None:
    if not walk.done:
        say(tr("No month is stale. Nothing was changed."))
    for publication in walk.done:
        # What it left stale may have been published again since.
        show_publication(home, replace(publication, stale=[]))
    _note_stale(walk.stale)


def show_withdrawal(withdrawal: Withdrawal) -> None:
    month, number = withdrawal.month, withdrawal.version
    if withdrawal.is_new:
        say(
            tr(
                "{month} is withdrawn at version {number}. BI no longer sees it, and the ledger keeps its versions.",
                month=month,
                number=number,
            )
        )
        _note_stale(withdrawal.stale)
    else:
        say(tr("{month} was already withdrawn. Nothing was changed.", month=month))


def show_overview(home: Home, months: list[MonthStatus]) -> None:
    if not months:
        say(tr("{home} holds no month yet. `tengerim settle` adds one.", home=home.root))
        return
    show_table(
        [tr("month"), tr("state"), tr("latest version"), tr("registry from version"), tr("draft")],
        [
            (
                str(each.month),
                state_of(each),
                each.latest_version,
                each.closed_version,
                shown(each.draft, each.draft_wording),
            )
            for each in months
        ],
    )
    if notes := [*(text for each in months for text in each.notes), *deadline_lines(months)]:
        say("\n" + "\n".join(notes))


def deadline_lines(months: list[MonthStatus]) -> Iterator[str]:
    """The step that has been late the longest, and the next one to fall due."""
    due = sorted(
        (found for each in months for found in (each.overdue, each.next_deadline) if found),
        key=lambda each: each.due_on,
    )
    wordings = {
        "late": marked("Overdue deadline: {step}, for {month}, was due by {day} ({paragraph})."),
        "open": marked("Next deadline: {step}, for {month}, by {day} ({paragraph})."),
    }
    for state, wording in wordings.items():
        if first := next((each for each in due if each.state == state), None):
            step = label("step", first.step)
            yield tr(wording, step=step, month=first.month, day=first.due_on, paragraph=cited(first.paragraph))


def show_difference(difference: Difference) -> None:
    month = difference.month
    if difference.new == "draft":
        title = tr("{month}, from version {old} to the draft:", month=month, old=difference.old)
    else:
        title = tr("{month}, from version {old} to version {new}:", month=month, old=difference.old, new=difference.new)
    if not difference.found:
        say(f"{title} {tr('no difference.')}")
        return
    say(title + "\n")
    if difference.moves:
        say(tr("Payable less receivable, in tenge without VAT. A positive change is more to pay."))
        _show_moves(difference.moves)
        for text in estimates_caveat(difference.estimated_lines):
            say(text)
    else:
        say(tr("Nobody pays more or less."))
    if not difference.inputs:
        say("\n" + tr("No input changed."))
    for table in difference.inputs:
        counts = tr(
            "{changed} changed, {added} added, {removed} removed",
            changed=table.changed,
            added=table.added,
            removed=table.removed,
        )
        say(f"\n{table.name}: {counts}")
        for change in table.examples:
            say(
                "  "
                + tr(
                    "{file}, row {row}: {change}",
                    file=change.row["source_file"],
                    row=change.row["source_row"],
                    change=change,
                )
            )
        if table.unshown:
            say("  " + tr("and {count} more", count=table.unshown))
    if difference.history:
        say("\n" + tr("Taken differently from earlier months: {tables}", tables=", ".join(difference.history)))
    if difference.marts:
        say("\n" + tr("Marts that differ: {marts}", marts=", ".join(difference.marts)))


def show_verdict(verdict: Verdict) -> None:
    version = verdict.version
    month, number = version.month, version.number
    if verdict.problems:
        say(
            "\n".join(
                [tr("Version {number} of {month} does not verify.", number=number, month=month), *verdict.problems]
            )
        )
        say(tr("It was published by Tengerim {release}.", release=version.release))
    else:
        say(f"{tr('Version {number} of {month} is intact.', number=number, month=month)} {_reproduced(verdict)}")
    _show_corrected(verdict)
    if dropped := verdict.dropped_marts:
        say(tr("The project no longer has {marts}, so only the hashes were checked there.", marts=", ".join(dropped)))
    _say_if_not_released(version)
    if not verdict.problems:
        say(tr("Manifest SHA-256: {sha256}", sha256=version.manifest_sha256))


def _show_standing(publication: Publication) -> None:
    counts = Counter(result.status for result in publication.checks)
    parts = (tr(message, count=counts[status]) for status, message in _COUNTS.items() if counts[status])
    say(tr("Checks: {counts}.", counts=", ".join(parts)))
    if warnings := sum(each.count for each in publication.warnings):
        kinds = ", ".join(each.code for each in publication.warnings)
        say(
            tr(
                "Warnings of the settlement: {count} ({kinds}). marts.fct_warnings has them all.",
                count=warnings,
                kinds=kinds,
            )
        )
    if any(each.code == "rule_changed" for each in publication.warnings):
        say(tr("Its rules were changed by rule_changes, which is stored with the version."))
    if publication.version.is_own:
        say(
            tr("It is one participant's own month: checks that need others' data did not run, and it cannot be closed.")
        )
    _say_if_not_released(publication.version)


def _say_if_not_released(version: Version) -> None:
    if files := version.changed_files:
        say(tr("Its models are not the release's own. These files differ: {files}.", files=", ".join(files)))


def _reproduced(verdict: Verdict) -> str:
    if verdict.corrected:
        return tr("It is reproduced exactly, except for results that have been corrected since it was published.")
    if verdict.has_registry:
        return tr("All {count} marts are reproduced exactly, and so is its registry.", count=len(verdict.marts))
    return tr("All {count} marts are reproduced exactly.", count=len(verdict.marts))


def _show_corrected(verdict: Verdict) -> None:
    for each in verdict.corrected:
        say(
            tr(
                "Since corrected, {rule}: {meaning} It moves {marts}.",
                rule=each.rule,
                meaning=each.meaning,
                marts=", ".join(each.marts),
            )
        )
    if verdict.is_closed and any(each.is_reading for each in verdict.corrected):
        say(tr("The stored figures stand. A closed month keeps its readings, so put any difference into adjustments."))
    elif verdict.corrected:
        say(tr("The stored figures stand. To take up a correction, settle the month again and publish it."))


def _show_moves(moves: Sequence[Move], limit: int | None = None) -> None:
    for market, group in groupby(moves, lambda move: move.market):
        body = [(move.subject_id, move.name, move.before, move.after, move.change) for move in group]
        say("\n" + tr(MARKET_TITLES[market]))
        show_table([tr("subject"), tr("name"), tr("before"), tr("after"), tr("change")], body[:limit])
        if more := len(body) - len(body[:limit]):
            say(tr("and {count} more, which `tengerim diff` lists", count=more))


def state_of(status: MonthStatus) -> str:
    state = tr(_STATES[status.state])
    return tr("{state}, own month", state=state) if status.is_own else state


def _note_stale(months: Sequence[Month]) -> None:
    if months:
        note(
            tr(
                "Stale now: {months}. A stale month has to be settled and published again before it is closed.",
                months=", ".join(map(str, months)),
            )
        )
