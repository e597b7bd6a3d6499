"""What `forecast` prints."""

from tengerim.core.months import Month
from tengerim.documents.forecast import Forecast
from tengerim.language.catalogues import current_language
from tengerim.language.messages import tr
from tengerim.language.terms import Language, term
from tengerim.presenting.console import show_table


def show_forecast(found: Forecast) -> None:
    if found.support_tariffs:
        tariffs = [(Month.of(day), tariff) for day, tariff in found.support_tariffs.items()]
        show_table([tr("month"), tr("support tariff, tenge/kWh")], tariffs)
    if found.calculated_prices:
        spoken = Language(current_language())
        prices = [
            (Month.of(day), term("purpose", purpose, spoken), price)
            for (day, purpose), price in found.calculated_prices.items()
        ]
        show_table([tr("twelve months from"), tr("purpose"), tr("calculated price, tenge/kWh")], prices)
