"""What a provider sends to each member, by the method of its contract, and the list for its accounting system."""

from tengerim.documents.parties import BANKED, SIGNATURE, each_pair, party, signatory, with_parties
from tengerim.documents.statement import MONTH_HOUR
from tengerim.language.terms import column_titles, words
from tengerim.workbooks.declarations import Column, Document, Sheet

_PROVIDER, _MEMBER = words("Balance provider"), words("Member of the pool")
_PAPER, _TO_PAY, _CORRECTION = words("Document"), words("To pay"), words("Correction")
_SIGNS = words("The member pays a positive amount, and the provider a negative one.")
_FEE = words("The provider's fee")
_IS_ESTIMATED = Column("is_estimated", words("Rests on estimated prices"), under=[_TO_PAY], optional=True)


def _of_members(mart: str, replaced: str) -> str:
    query = f"select * replace ({replaced}), subject_id as member_id from marts.{mart} where month = $month"
    return with_parties(query, "provider", "member")


_INVOICES = _of_members(
    "fct_member_invoices", "(vat_rate * 100)::decimal(9, 2) as vat_rate, nullif(is_estimated, false) as is_estimated"
)

_INVOICE = Sheet(
    tab=words("Invoice"),
    title=words("Invoice for balancing in the provider's pool"),
    query=_INVOICES,
    columns=[
        Column("number", words("Number"), under=[_PAPER]),
        *party("provider", _PROVIDER, BANKED),
        *party("member", _MEMBER),
        Column("energy_amount", words("Imbalances"), "tenge", under=[_TO_PAY]),
        Column("fee", _FEE, "tenge", under=[_TO_PAY]),
        Column("amount", words("Amount without VAT"), under=[_TO_PAY]),
        *(Column(name, under=[_TO_PAY]) for name in ("vat_rate", "vat")),
        Column("amount_with_vat", under=[_TO_PAY], is_bold=True),
        Column("due_date", under=[_TO_PAY]),
        _IS_ESTIMATED,
        Column("earlier_version", words("Corrects the invoice of version"), under=[_CORRECTION], optional=True),
        Column("earlier_amount", words("Its amount without VAT"), "tenge", under=[_CORRECTION], optional=True),
        Column("amount_difference", words("Difference without VAT"), "tenge", under=[_CORRECTION], optional=True),
        Column("vat_difference", words("Difference in VAT"), "tenge", under=[_CORRECTION], optional=True),
        Column(
            "amount_with_vat_difference",
            words("Difference with VAT"),
            "tenge",
            under=[_CORRECTION],
            optional=True,
            is_bold=True,
            note=words(
                "This invoice replaces the earlier one. If that is paid, pay only the difference. "
                "The contract's days to pay it count from this invoice."
            ),
        ),
        signatory("provider", _PROVIDER),
    ],
    notes=[_SIGNS, SIGNATURE],
    as_cards=True,
)

_CONTRACT, _CALCULATION = words("Contract"), words("Calculation")
_CHARGES = _of_members("fct_member_charges", "nullif(is_estimated, false) as is_estimated")
_ACT = Sheet(
    tab=words("Act"),
    title=words("Act of the balance provider's services"),
    query=f"from ({_CHARGES}) order by zone, first_day",
    columns=[
        *party("provider", _PROVIDER),
        *party("member", _MEMBER),
        Column("contract", words("Number and date"), under=[_CONTRACT], optional=True),
        Column("zone", words("Zone"), under=[_CONTRACT]),
        Column("first_day", words("First day in this month"), under=[_CONTRACT]),
        Column("last_day", words("Last day in this month"), under=[_CONTRACT]),
        Column("method", words("Method"), under=[_CONTRACT]),
        *(Column(name, under=[_CALCULATION]) for name in ("shortage_kwh", "excess_kwh")),
        *(
            Column(name, title, unit, under=[_CALCULATION], optional=True)
            for name, title, unit in (
                ("shortage_tariff", words("Tariff for a shortage"), "tenge_per_kwh"),
                ("excess_tariff", words("Tariff for an excess"), "tenge_per_kwh"),
                ("alone_amount", words("Amount without the pool"), "tenge"),
                ("saving_share", words("The member's share of the saving"), "tenge"),
            )
        ),
        Column("energy_amount", words("Imbalances"), "tenge", under=[_CALCULATION]),
        Column("fee", _FEE, "tenge", under=[_CALCULATION]),
        Column("amount", words("Amount without VAT"), under=[_CALCULATION], is_bold=True),
        signatory("provider", _PROVIDER),
        signatory("member", _MEMBER),
    ],
    notes=[
        _SIGNS,
        words("\nFor the provider: date __________   signature ________________"),
        words("\nFor the member: date __________   signature ________________"),
    ],
    as_cards=True,
)

_HOURS = Sheet(
    tab=words("Hours"),
    title=words("The member's hours in the pool"),
    query=f"""
        select
            to_json([hours.provider_id, hours.subject_id])::varchar as pair, {MONTH_HOUR} as month_hour, operating_date,
            hour, hours.zone, hours.imbalance_kwh,
            case method when 'pool_price' then pool_price when 'shared_saving' then alone_price end as price,
            case method when 'pool_price' then pool_price_amount when 'shared_saving' then hours.alone_amount end
                as amount
        from marts.fct_pool_share_hours as hours
        inner join marts.fct_member_charges as charges using (month, provider_id, subject_id, zone)
        where month = $month and operating_date between first_day and last_day
        order by pair, month_hour, zone, account
    """,
    columns=[
        *("month_hour", "operating_date", "hour", Column("zone", words("Zone")), Column("imbalance_kwh", total=True)),
        Column("price", optional=True),
        Column(
            "amount",
            total=True,
            optional=True,
            note=words("With a shared saving, prices and amounts are those without the pool."),
        ),
    ],
    on_paper=False,
)

INVOICES = Document(
    "member_invoices",
    words("Invoices to members"),
    [_INVOICE, _ACT, _HOURS],
    each_pair(_INVOICES, "provider", "member"),
    own_month_only=True,
)

_LISTED = (
    *("number", "provider_bin", "member_id", "member_bin", "member_name", "method", "energy_amount", "fee", "amount"),
    *("vat_rate", "vat", "amount_with_vat", "due_date", "earlier_version", "amount_difference", "vat_difference"),
    *("amount_with_vat_difference", "is_estimated"),
)
FLAT_LIST = Document(
    "member_invoice_list",
    words("The list of invoices to members, for an accounting system"),
    [
        Sheet(
            column_titles()["number"],
            INVOICES.title,
            f"from ({_INVOICES}) order by provider_id, member_id",
            [Column(name, name) for name in _LISTED],
        )
    ],
    own_month_only=True,
    is_flat=True,
)
