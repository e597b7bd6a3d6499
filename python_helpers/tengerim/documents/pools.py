"""Balance providers' pools (§122-129): who is in them, what each member put in, and its share of the bill."""

from tengerim.core.sql import packaged_sql
from tengerim.documents.estimates import estimated_column, estimated_flag
from tengerim.documents.statement import MONTH_HOUR, SIGNS
from tengerim.language.terms import column_titles, words
from tengerim.workbooks.declarations import Column, Document, Sheet, Split

_PROVIDER, _MEMBER = words("Balance provider"), words("Member of the pool")
_ZONE = Column("zone", words("Zone"))
_POOLED = words("Passed to the pool")
_ALONE = words("Alone", context="pool")
_AT_POOL_PRICE = words("At the pool's price")
_WITH_SAVING = words("Alone, less a share of the saving")
_METHODS = words(
    "Each of the two last methods divides the pool's bill exactly. The contract with the provider says which applies."
)
_HOUR = ("month_hour", "operating_date", "hour")

_NAMES = "select subject_id as member_id, name, bin from marts.dim_subjects where month = $month"

MEMBERS = Sheet(
    tab=words("Members"),
    title=words("Members of the pool and their shares of its bill (§123-125)"),
    query=packaged_sql("tengerim.documents", "pool_members", names=_NAMES),
    columns=[
        _ZONE,
        "account",
        Column("member_id", column_titles()["subject_id"]),
        Column("name", wrap_at=30),
        Column("pooled_kwh", _POOLED, "kwh", total=True),
        Column("alone_amount", _ALONE, "tenge", total=True, optional=True),
        estimated_column("estimated_alone"),
        Column("pool_price_amount", _AT_POOL_PRICE, "tenge", total=True, optional=True),
        estimated_column("estimated_amount"),
        Column("shared_saving_amount", _WITH_SAVING, "tenge", total=True, optional=True, note=_METHODS),
    ],
    notes=[words("The volumes add up to those of the pool's lines on the sheet “Price breakdown”."), SIGNS],
)

MEMBER_HOURS = Sheet(
    tab=words("Members by hour"),
    title=words("What each member passed to the pool in each hour (§125)"),
    query=f"""
        select
            * exclude (subject_id, account), pool_subject_id as subject_id, subject_id as member_id,
            pool_account as account, {MONTH_HOUR} as month_hour
        from marts.fct_imbalances as hours
        where month = $month and pool_subject_id is not null and pooled_kwh != 0
        order by pool_subject_id, month_hour, zone, pool_account, member_id, hours.account
    """,
    columns=[
        *(*_HOUR, _ZONE, "account", Column("member_id", column_titles()["subject_id"]), "plan_kwh", "fact_kwh"),
        Column("pooled_kwh", _POOLED, "kwh", total=True),
    ],
    notes=[words("A member's bids, commands and frequency control stay in its own statement (§124, §126).")],
    on_paper=False,
)

# A subject may have one provider in each zone, and neither may see the other's figures.
_PAIR = "to_json([provider_id, subject_id])::varchar as pair"
_SHARES = packaged_sql("tengerim.documents", "member_shares")

_SHARE = Sheet(
    tab=words("Share", context="pool"),
    title=words("The member's share of the pool's bill"),
    query=f"select *, {_PAIR} from ({_SHARES}) order by pair, zone",
    columns=[
        _ZONE,
        Column("imbalance_kwh", _POOLED),
        Column("alone_amount", words("Amount without the pool"), "tenge", under=[_ALONE]),
        estimated_column("estimated_alone_amount", under=[_ALONE], total=False),
        Column("pool_price_amount", words("The member's amount"), "tenge", under=[_AT_POOL_PRICE]),
        estimated_column("estimated_pool_price_amount", under=[_AT_POOL_PRICE], total=False),
        *(
            Column(name, title, unit, under=[_WITH_SAVING])
            for name, title, unit in (
                ("pool_saving", words("The pool's saving"), "tenge"),
                ("fee_share", words("The provider's fee"), "percent"),
                ("weight_kwh", words("The member's weight: the sizes of its imbalances"), "kwh"),
                ("pool_weight_kwh", words("All weights in the pool"), "kwh"),
                ("saving_share", words("The member's share of the saving"), "tenge"),
                ("shared_saving_amount", words("The member's amount"), "tenge"),
            )
        ),
        Column("is_estimated", words("Rests on estimated prices"), under=[_WITH_SAVING], optional=True),
    ],
    notes=[
        _METHODS,
        words("The share of the saving is the saving, less the fee, × the member's weight / all weights."),
        SIGNS,
    ],
    as_cards=True,
)

_SHARE_HOURS = Sheet(
    tab=words("Hours"),
    title=words("The member's hours in the pool"),
    query=f"""
        select
            * exclude (k, factor), {_PAIR}, {MONTH_HOUR} as month_hour, coalesce(k, factor) as factor,
            nullif(is_alone_price_estimated or is_pool_price_estimated, false) as is_estimated
        from marts.fct_pool_share_hours
        where month = $month and subject_id != provider_id
        order by pair, month_hour, zone, account
    """,
    columns=[
        *(*_HOUR, _ZONE, "account", "plan_kwh", Column("imbalance_kwh", total=True)),
        Column("paragraph", words("§"), under=[_ALONE]),
        Column("own_price", under=[_ALONE]),
        Column("factor", words("Factor", context="form"), under=[_ALONE]),
        Column("alone_price", column_titles()["price"], "tenge_per_kwh", under=[_ALONE]),
        Column("alone_amount", column_titles()["amount"], "tenge", total=True, under=[_ALONE]),
        Column("pool_price", column_titles()["price"], "tenge_per_kwh", under=[_AT_POOL_PRICE]),
        Column("pool_price_amount", column_titles()["amount"], "tenge", total=True, under=[_AT_POOL_PRICE]),
        estimated_flag("is_estimated"),
    ],
    notes=[SIGNS],
    on_paper=False,
)

# A member whose contract has another method sees only its own invoice.
MEMBER_SHARES = Document(
    "pool_members",
    words("Members' shares of their pools"),
    [_SHARE, _SHARE_HOURS],
    Split(
        "pair",
        f"""
        select distinct {_PAIR}, provider_id, subject_id, members.name, providers.name as provider
        from marts.fct_pool_shares
        inner join ({_NAMES}) as members on members.member_id = subject_id
        inner join ({_NAMES}) as providers on providers.member_id = provider_id
        anti join (from marts.fct_member_charges where method != 'shared_saving') using (month, provider_id, subject_id)
        where month = $month and subject_id != provider_id
        order by pair
        """,
        "{provider} ({provider_id}) → {name} ({subject_id})",
        path=("provider_id", "subject_id"),
    ),
)

_LISTED = packaged_sql("tengerim.documents", "listed_members", names=_NAMES)

PROVIDERS = Document(
    "providers",
    words("Balance providers and their members (§118, §129)"),
    [
        Sheet(
            tab=words("Providers"),
            title=words("List of balance providers (§129)"),
            query=f"""
                select
                    row_number() over (order by provider_id, zone) as number, provider_id as subject_id,
                    provider as name, provider_bin as bin, zone, count(*) as members
                from ({_LISTED}) group by provider_id, provider, provider_bin, zone order by number
            """,
            columns=["number", "subject_id", "name", "bin", "zone", Column("members", words("Members"))],
            notes=[words("The single buyer is the provider of the renewable and waste plants under contract.")],
        ),
        Sheet(
            tab=words("Members"),
            title=words("Subjects that passed their responsibility to each provider (§118, subparagraph 6)"),
            query=f"from ({_LISTED}) order by provider_id, zone, subject_id",
            columns=[
                Column("provider", column_titles()["name"], under=[_PROVIDER], wrap_at=36),
                Column("provider_bin", column_titles()["bin"], under=[_PROVIDER]),
                "zone",
                *(Column(name, under=[_MEMBER], wrap_at=36) for name in ("subject_id", "name", "bin")),
                Column("first_day", words("First day in this month")),
                Column("last_day", words("Last day in this month")),
            ],
        ),
    ],
    whole_market_only=True,
)
