"""Writes a what-if as a workbook, or as a page with a chart of each market."""

from pathlib import Path

from jinja2 import Environment, StrictUndefined

from tengerim.core.errors import TengerimError
from tengerim.core.files import save
from tengerim.language.catalogues import speaking
from tengerim.language.messages import figure, tr, translated
from tengerim.language.terms import Language, Words, words
from tengerim.workbooks.declarations import Column, Sheet
from tengerim.workbooks.tables import Table
from tengerim.workbooks.workbook import Contents, workbook_bytes
from tengerim.workflows.stamp import Stamp
from tengerim.workflows.whatif.markets import LOSS
from tengerim.workflows.whatif.run import BALANCING_MARKET, MARKET_TITLES, Amount, WhatIf, totals_of
from tengerim.workflows.whatif.wording import caveats, column_titles, heading, largest, verdict

_MONEY = {"before": words("Before"), "after": words("After"), "difference": words("Difference")}
_TAB_LETTERS = 31
_BARS_EACH_WAY = 12


def require_known_form(out: Path) -> None:
    if out.suffix.lower() not in (".xlsx", ".html"):
        raise TengerimError(tr("{path} has to end in .xlsx for a workbook, or in .html for a page.", path=out))


def save_whatif(result: WhatIf, out: Path, language: Language) -> None:
    require_known_form(out)
    with speaking(language):
        save(out, _workbook(result, language) if out.suffix.lower() == ".xlsx" else _page(result, language))


def _mark() -> str:
    return tr("WHAT IF: not a settlement, and no ground for payment")


def _workbook(result: WhatIf, language: Language) -> bytes:
    """The balancing market's sheet lists every subject, and each other market's those that move."""
    markets = result.moved | {BALANCING_MARKET: sorted(result.balancing, key=lambda amount: amount.difference)}
    tables = [_table(result, market, markets[market]) for market in MARKET_TITLES if market in markets]
    stamp = Stamp(result.month, None, "")
    return workbook_bytes(Contents(_as_words(heading(result)), tables, stamp, language, mark=_mark()))


def _table(result: WhatIf, market: str, amounts: list[Amount]) -> Table:
    title = translated(MARKET_TITLES[market])
    columns = [
        Column("subject_id"),
        Column("name"),
        *(Column(n, _MONEY[n], "tenge", total=market != LOSS) for n in _MONEY),
    ]
    notes = [verdict(amounts), heading(result), *caveats(result)]
    sheet = Sheet(_as_words(title[:_TAB_LETTERS]), _as_words(title), "", columns, list(map(_as_words, notes)))
    body = [tuple(getattr(amount, column.name) for column in columns) for amount in amounts]
    sums = totals_of(amounts)
    totals = {name: getattr(sums, name) for name in _MONEY if market != LOSS}
    return Table(sheet, columns, ["VARCHAR"] * 2 + ["DECIMAL(18,2)"] * len(_MONEY), body, totals)


def _as_words(text: str) -> Words:
    """Text that is already in the workbook's language."""
    return Words(text, text, text)


def _page(result: WhatIf, language: Language) -> bytes:
    source = Path(__file__).with_name("page.html").read_text(encoding="utf-8")
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    markets = [
        {
            "title": translated(MARKET_TITLES[market]),
            "verdict": verdict(amounts),
            "bars": largest(amounts, _BARS_EACH_WAY),
            "scale": max(abs(amount.difference) for amount in amounts),
            "amounts": amounts,
        }
        for market, amounts in result.moved.items()
    ]
    page = environment.from_string(source).render(
        language=language.value,
        heading=heading(result),
        mark=_mark(),
        caveats=caveats(result),
        markets=markets,
        titles=column_titles(),
        gain=tr("pays less"),
        loss=tr("pays more"),
        nobody=tr("Nobody pays more or less."),
        figure=figure,
    )
    return page.encode("utf-8")
