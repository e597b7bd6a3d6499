"""Decides whether a draft may be published."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from tengerim.core.errors import TengerimError
from tengerim.core.sql import Connection, scalar
from tengerim.engine.plan.nodes import NodeResult
from tengerim.engine.run.building import build
from tengerim.engine.run.by_dbt import compile_with_dbt
from tengerim.engine.run.failures import offending_rows
from tengerim.engine.session import Session
from tengerim.language.messages import tr
from tengerim.project import read_seed
from tengerim.quality.checks import Category, Check, Result, Status
from tengerim.quality.declarations import checks_of, declared_check
from tengerim.quality.doubts import (
    GATE,
    Acceptance,
    Doubt,
    Signature,
    doubts_of,
    listed_open,
    open_codes,
    unused_reasons,
    with_earlier_acceptances,
    with_reasons,
)
from tengerim.quality.judging import run_checks
from tengerim.quality.team import run_team_checks
from tengerim.quality.team_files import TeamCheck, read_folder
from tengerim.quality.warnings import Warnings, listed, settlement_warnings


@dataclass(frozen=True)
class Answers:
    """The reasons for accepting doubts: those given now by name, one for any drift, and those of earlier versions."""

    signature: Signature
    reasons: Mapping[str, str] = field(default_factory=dict)
    for_drift: str | None = None
    earlier: Sequence[Acceptance] = ()


class GateError(TengerimError):
    """A data test failed, or a doubt is open. `open_doubts` has the codes that block, as `accept` takes them."""

    def __init__(self, checks: Sequence[Result], doubts: Sequence[Doubt], warnings: Sequence[Warnings]) -> None:
        self.checks, self.doubts, self.warnings, self.open_doubts = checks, doubts, warnings, open_codes(doubts)
        lines = [tr("The draft did not pass the quality gate, and nothing was published.")]
        if of_data := listed_open([doubt for doubt in doubts if doubt.domain != GATE]):
            lines += [tr("Open doubts, the dearest first:"), *of_data]
        lines += [str(each) for status in (Status.FAILED, Status.WARNED) for each in checks if each.status is status]
        lines += listed(warnings, doubts)
        if self.open_doubts:
            lines.append(how_to_accept(doubts))
        if any(each.status is Status.FAILED and each.category is Category.DRIFT for each in checks):
            lines.append(tr('--accept-drift "the reason" accepts every drift from the previous month.'))
        super().__init__("\n".join(lines))


def how_to_accept(doubts: Sequence[Doubt]) -> str:
    example = min((each for each in doubts if each.is_open), key=lambda each: (each.is_symptom, not each.about))
    return tr(
        'Mend the data and settle again. If it is right as it is, publish with --accept "{name}=the reason".'
        " The reason is kept with the version.",
        name=example.name,
    )


def pass_gate(
    session: Session, connection: Connection, domains: Collection[str], answers: Answers, team: Sequence[TeamCheck]
) -> tuple[list[Result], list[Doubt]]:
    """Every check's result and every doubt, or an error unless all that block are accepted."""
    # Read ahead of the tests, where a team's hooks may write.
    doubts = doubts_of(connection, answers.signature.month)
    tests = [node for node in session.nodes(domains) if node.kind == "test"]
    with session.progress.step(tr("Running the data tests")):
        results = data_test_results(connection, build(connection, tests))
    with session.progress.step(tr("Checking completeness, ranges and drift")):
        results += run_checks(connection, gate_checks(session, connection, domains))
    if team:
        with session.progress.step(tr("Running the team's checks")):
            results += [each.result for each in run_team_checks(connection, team)]
    results, doubts = answered(results, doubts, answers)
    for name in unused_reasons(doubts, answers.reasons):
        session.progress.note(tr("No doubt that blocks is named {name}, so that reason is not used.", name=name))
    if open_codes(doubts) or any(result.status is Status.FAILED for result in results):
        raise GateError(results, doubts, settlement_warnings(connection))
    return results, doubts


def answered(results: Sequence[Result], doubts: Sequence[Doubt], answers: Answers) -> tuple[list[Result], list[Doubt]]:
    """The results and the doubts, failed checks among them, with what is accepted marked so. A data test never is."""
    drifts = [result.name for result in results if result.category is Category.DRIFT]
    reasons = {**dict.fromkeys(drifts if answers.for_drift else (), answers.for_drift or ""), **answers.reasons}
    doubts = with_earlier_acceptances([*doubts, *_as_doubts(results)], answers.earlier, answers.signature.month)
    doubts = with_reasons(doubts, reasons, answers.signature)
    accepted = {each.code: each.acceptance.reason for each in doubts if each.domain == GATE and each.acceptance}
    results = [
        replace(result, status=Status.ACCEPTED, accepted_because=accepted[result.name])
        if _is_doubt(result) and result.name in accepted
        else result
        for result in results
    ]
    return results, doubts


def foreseen_doubts(
    session: Session, connection: Connection, domains: Collection[str], team: Sequence[TeamCheck]
) -> list[Doubt]:
    """The checks that would block this draft."""
    blocking = [check for check in gate_checks(session, connection, domains) if check.blocks]
    results = run_checks(connection, blocking)
    broken = []
    for check in team:
        try:
            results += [each.result for each in run_team_checks(connection, [check])]
        except TengerimError as error:
            broken.append(unrunnable(check.name, error))
    return [*_as_doubts(results), *broken]


def unrunnable(name: str, error: TengerimError) -> Doubt:
    """A team's check that cannot run stops `publish`, and is no reason to lose a draft."""
    return Doubt(name, "", GATE, str(error), "", blocks=True)


def team_checks(session: Session) -> list[TeamCheck]:
    """Those in the home. A reason is given by name, so none may have that of another check or doubt."""
    taken = {node.name for node in session.plan.nodes if node.kind == "test"}
    taken |= {node.name for node in session.plan.checks} | {row["code"] for row in read_seed("common", "doubt_codes")}
    return read_folder(session.home.checks, taken)


def gate_checks(session: Session, connection: Connection, domains: Collection[str]) -> list[Check]:
    nodes = checks_of(session.plan.checks, domains)
    # The plan of a project that only dbt can build has no SQL.
    compiled = compile_with_dbt(connection, nodes) if session.plan.reasons and nodes else nodes
    return [declared_check(node) for node in compiled]


def _is_doubt(result: Result) -> bool:
    return result.status is Status.FAILED and result.category is not Category.DBT_TEST


def _as_doubts(results: Sequence[Result]) -> list[Doubt]:
    return [
        Doubt(each.name, "", GATE, each.description, each.fingerprint or "", True, finding_count=each.offending_count)
        for each in filter(_is_doubt, results)
    ]


def data_test_results(connection: Connection, runs: Sequence[NodeResult]) -> list[Result]:
    return [_data_test_result(connection, run) for run in runs if run.node.kind == "test"]


def _data_test_result(connection: Connection, run: NodeResult) -> Result:
    node = run.node
    passed = Result(node.name, Category.DBT_TEST, node.description, not node.only_warns, Status.PASSED)
    if run.status == "pass":
        return passed
    if run.status not in ("fail", "warn"):
        return replace(passed, status=Status.FAILED, offending_rows=[{run.status: run.message}])
    return replace(
        passed,
        blocks=run.status == "fail",
        status=Status.FAILED if run.status == "fail" else Status.WARNED,
        offending_count=scalar(connection, f"select count(*) from ({node.sql}\n)"),
        offending_rows=offending_rows(connection, node),
    )
