"""The ranked lists for publication (appendix 6), and the audit of bids and activations."""

from tengerim.documents.declarations import Column, Document, Sheet, Split
from tengerim.language import Words

_LIST = ["zone", "operating_date", "hour", "direction"]
_RANK = Words("Порядковый номер заявки", "Өтінімнің реттік нөмірі", "Rank")
_SKIPPED = [Words("Пропущенная заявка", "Өткізіп жіберілген өтінім", "Skipped bid")]
_ACTIVATED = [Words("Активированная заявка", "Іске қосылған өтінім", "Activated bid")]
_BID = Words("Заявка", "Өтінім", "Bid")
_PRICE = Words("Цена", "Баға", "Price")
_VOLUME = Words("Объем", "Көлем", "Volume")
_STATUSES = {
    "listed": Words("В списке", "Тізімде", "Listed"),
    "rejected": Words("Отклонена", "Қабылданбаған", "Rejected"),
    "blocked": Words("Заблокирована", "Бұғатталған", "Blocked"),
    "cancelled": Words("Отменена", "Күші жойылған", "Cancelled"),
}


def _ranked_list(direction: str, tab: Words, title: Words) -> Sheet:
    return Sheet(
        tab=tab,
        title=title,
        query=f"""
            select *, operating_date::varchar as day from marts.fct_anonymous_bid_lists
            where month = $month and direction = '{direction}' order by operating_date, zone, hour, rank
        """,
        columns=[
            *("zone", "hour", Column("rank", _RANK), "price", "volume_kwh"),
            Column("activated", Words("Статус активации", "Іске қосу мәртебесі", "Activated")),
        ],
        corner=[Words("Приложение 6 к Правилам", "Қағидаларға 6-қосымша", "Appendix 6 to the Rules")],
        notes=[
            Words(
                "Наименования субъектов не указываются (пункт 55 Правил).",
                "Субъектілердің атаулары көрсетілмейді (Қағидалардың 55-тармағы).",
                "The subjects are not named (§55).",
            )
        ],
    )


RANKED_LISTS = Document(
    "ranked_lists",
    Words("Ранжированные списки", "Сараланған тізімдер", "Ranked lists"),
    [
        _ranked_list(
            "up",
            Words("На повышение", "Жоғарылатуға", "Up"),
            Words("Ранжированный список на повышение", "Жоғарылатуға сараланған тізім", "Ranked list of up bids"),
        ),
        _ranked_list(
            "down",
            Words("На понижение", "Төмендетуге", "Down"),
            Words("Ранжированный список на понижение", "Төмендетуге сараланған тізім", "Ranked list of down bids"),
        ),
    ],
    Split(
        "day",
        """
        select distinct operating_date::varchar as day from marts.fct_anonymous_bid_lists
        where month = $month order by day
        """,
        "{day}",
    ),
)

_PRICE_LIMITS = Sheet(
    tab=Words("Предельные тарифы", "Шекті тарифтер", "Cap tariffs"),
    title=Words(
        "Предельные тарифы (пункт 34 Правил)", "Шекті тарифтер (Қағидалардың 34-тармағы)", "The cap tariffs (§34)"
    ),
    query="from marts.fct_bid_price_limits where month = $month order by operating_date, hour",
    columns=[
        *("operating_date", "hour"),
        Column(
            "up_price_limit",
            Words("На балансирующую электроэнергию", "Теңгерімдеуші электр энергиясына", "On balancing energy"),
            "tenge_per_kwh",
        ),
        Column(
            "down_price_limit",
            Words("На отрицательные дисбалансы", "Теріс теңгерімсіздіктерге", "On negative imbalances"),
            "tenge_per_kwh",
        ),
    ],
)

_MINIMUM_VOLUMES = Sheet(
    tab=Words("Минимальные объемы", "Ең төмен көлемдер", "Minimum volumes"),
    title=Words(
        "Минимальные объемы балансирования (приложение 3 к Правилам)",
        "Теңгерімдеудің ең төмен көлемдері (Қағидаларға 3-қосымша)",
        "Minimum balancing volumes (appendix 3)",
    ),
    query="""
        from marts.dim_minimum_bid_volumes semi join marts.fct_ranked_bids using (month, subject_id)
        where month = $month order by subject_id, direction desc, minute
    """,
    columns=[
        *("subject_id", "direction"),
        Column("minute", Words("Минута активации", "Іске қосу минуты", "Activation minute")),
        Column("execution_minutes", Words("Время исполнения, мин", "Орындау уақыты, мин", "Execution time, min")),
        Column("power_mw", Words("Мощность", "Қуат", "Power"), "mw"),
        Column("ramp_mw_per_minute", Words("Скорость", "Жылдамдық", "Rate"), Words("МВт/мин", "МВт/мин", "MW/min")),
        "volume_kwh",
    ],
)

_EXCEPTIONS = Sheet(
    tab=Words("Исключения", "Ерекшеліктер", "Exceptions"),
    title=Words(
        "Отмененные, заблокированные и не соответствующие Правилам заявки",
        "Күші жойылған, бұғатталған және Қағидаларға сәйкес келмейтін өтінімдер",
        "Cancelled, blocked and invalid bids",
    ),
    query="""
        select *, concat_ws('; ', block_reason, invalid_reason) as reason from marts.fct_ranked_bids
        where month = $month and (status != 'listed' or not is_valid) order by operating_date, hour, zone, bid_id
    """,
    columns=[
        *(*_LIST, "bid_id", "subject_id", "price", "volume_kwh"),
        Column("status", Words("Статус", "Мәртебесі", "Status"), terms=_STATUSES),
        Column("reason", Words("Причина", "Себебі", "Reason")),
    ],
)

_SKIPS = Sheet(
    tab=Words("Очередность", "Кезектілік", "Merit order"),
    title=Words(
        "Стоимость отступлений от очередности (пункты 58 и 59 Правил)",
        "Кезектіліктен ауытқулардың құны (Қағидалардың 58 және 59-тармақтары)",
        "The cost of departures from the merit order (§58-59)",
    ),
    query="""
        from marts.fct_skipped_bids where month = $month
        order by operating_date, hour, zone, rank, activated_rank, minute
    """,
    columns=[
        *_LIST,
        Column("bid_id", _BID, under=_SKIPPED),
        Column("rank", _RANK, under=_SKIPPED),
        Column("price", _PRICE, "tenge_per_kwh", under=_SKIPPED),
        Column("was_called", Words("Активирована частично", "Ішінара іске қосылған", "Partly called"), under=_SKIPPED),
        Column("activated_bid_id", _BID, under=_ACTIVATED),
        Column("activated_rank", _RANK, under=_ACTIVATED),
        Column("activated_price", _PRICE, "tenge_per_kwh", under=_ACTIVATED),
        Column("skipped_kwh", _VOLUME, "kwh", total=True),
        Column("extra_cost", Words("Дополнительные затраты", "Қосымша шығындар", "Extra cost"), "tenge", total=True),
    ],
)

BID_AUDIT = Document(
    "bid_audit",
    Words("Проверка заявок", "Өтінімдерді тексеру", "Audit of bids"),
    [_PRICE_LIMITS, _MINIMUM_VOLUMES, _EXCEPTIONS, _SKIPS],
)

DOCUMENTS = [RANKED_LISTS, BID_AUDIT]
