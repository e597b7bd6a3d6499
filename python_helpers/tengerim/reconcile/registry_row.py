"""Checks that a subject's pairs in the offset registry add up to its net (§136-137)."""

from decimal import Decimal

from tengerim.core.sql import Row, packaged_sql, rows, scalar
from tengerim.documents import registry
from tengerim.language.messages import Sentence, figure
from tengerim.language.terms import column_titles
from tengerim.ledger.catalog import Ledger
from tengerim.ledger.parties import Parties
from tengerim.reconcile.figures import Figure
from tengerim.reconcile.tables import FoundTable, Layout
from tengerim.workflows.editions import Source

NAME = "registry"
LAYOUT = Layout(registry.FORM, ["thousands"], ["debtor_bin", "creditor_bin"])
_TOTALS = {"subject_id": "varchar", "payable": "decimal(18,2)", "receivable": "decimal(18,2)"}
_MOST_MOVES = 12
_EXACT_PLACES = 5


def check(source: Source, ledger: Ledger, table: FoundTable, subject: Row) -> tuple[Figure, list[Sentence]]:
    connection, parties = source.connection, Parties([subject])
    signs = {
        number: sign
        for number, texts in table.lines
        if (sign := len(parties.with_bin(texts["debtor_bin"])) - len(parties.with_bin(texts["creditor_bin"])))
    }
    thousands = [row["thousands"] or Decimal(0) for row in table.read(connection, signs)]
    places = max((len(f"{each.normalize():f}".partition(".")[2]) for each in thousands), default=0)
    net, is_closed = _net(source, subject["subject_id"])
    moves = [] if is_closed else _moves(source, ledger, subject, net)
    values = {
        "signs": list(signs.values()),
        "thousands": [f"{each:f}" for each in thousands],
        "slack": Decimal(500).scaleb(-places) if places < _EXACT_PLACES else Decimal(0),
        "moves": [f"{each:f}" for each in moves],
        "net": net,
    }
    [found] = rows(connection, packaged_sql("tengerim.reconcile", "registry_gap"), values)
    remarks = []
    if found["booked"]:
        remarks.append(
            Sentence(
                "Our net is moved by {amount} tenge, for corrections between versions or what §104 withholds.",
                amount=figure(found["booked"]),
            )
        )
    elif found["booked"] is None and not is_closed:
        remarks.append(
            Sentence("The registry may also hold an adjustment, or a correction that this home has no version for.")
        )
    return Figure(NAME, "", "net", column_titles()["net"], found["theirs"], found["ours"], found["gap"]), remarks


def _net(source: Source, subject_id: str) -> tuple[Decimal, bool]:
    """And whether it is that of a closing here, with all that was booked to it."""
    connection, values = source.connection, [source.stamp.month.first_day, subject_id]
    whose = "where month = ? and subject_id = ?"
    if source.closing:
        return scalar(connection, f"select coalesce(sum(net), 0) from marts.fct_net_positions {whose}", values), True
    query = f"select coalesce(sum(payable - receivable), 0) from marts.fct_monthly_totals {whose}"
    return scalar(connection, query, values), False


def _moves(source: Source, ledger: Ledger, subject: Row, net: Decimal) -> list[Decimal]:
    """What the centre may have booked into this registry: the latest changes from one version to the next.

    A change of this month itself may have come after it, and is taken back.
    """
    nets = [
        f"""
        select '{month}' as month, {version.number} as version, coalesce(sum(payable - receivable), 0) as net
        from ({version.select("marts.fct_monthly_totals", _TOTALS)}) where subject_id = $subject
        """
        for month, versions in ledger.versions.items()
        if month <= source.stamp.month and len(versions) > 1
        for version in versions
    ]
    query = f"""
        select
            if(month = '{source.stamp.month}', -1, 1) * (net - lag(net) over (partition by month order by version))
                as move
        from ({" union all ".join(nets)})
        qualify move != 0 order by month desc, version desc limit {_MOST_MOVES}
    """
    found = rows(source.connection, query, {"subject": subject["subject_id"]}) if nets else []
    withheld = [-net] if subject["production_sharing"] and net < 0 else []
    return [*(row["move"] for row in found), *withheld]
