"""Units of measure as headers and titles name them."""

import re
from dataclasses import dataclass

_MULTIPLE = r"(?:тыс(?:яч[а-я]*)?|мың|thousands?|млн|миллион[а-я]*|millions?)\.?\s*"
_WATTS = r"(?:[кмгkm]\s?вт|[kmg]w)"
_HOURS = r"[\s*·∙⋅•.×xх/-]*(?:ч(?:ас[а-я]*)?|сағ(?:ат)?|h)"
_MONEY = r"(?:тенге|теңге|тнг|тг|₸|kzt|tenge|тиын|tiyn)"
_UNIT = re.compile(
    rf"(?<![^\W\d])(?:(?:в|in)\s+)?(?=\S)"
    rf"(?:(?P<money>(?:{_MULTIPLE})?{_MONEY})(?:\.?\s*(?:/|за|per)\s*(?P<per>(?:{_MULTIPLE})?{_WATTS}{_HOURS}))?"
    rf"|(?P<energy>(?:{_MULTIPLE})?{_WATTS}{_HOURS})|(?P<power>(?:{_MULTIPLE})?{_WATTS}))(?!\w)"
)
_WITHOUT_VAT = re.compile(r"без\s+(?:уч[её]та\s+)?ндс|ққс[\s-]*сыз|(?:without|excl\.?)\s+vat")
_POWERS_OF_TEN = {
    r"тыс|мың|thousand": 3,
    r"млн|миллион|million": 6,
    r"[мm]\s?вт|mw": 3,
    r"г\s?вт|gw": 6,
    r"тиын|tiyn": -2,
}


@dataclass(frozen=True)
class Unit:
    """A power of ten of kWh (`energy`), kW (`power`), tenge (`money`) or tenge/kWh (`price`)."""

    quantity: str
    power_of_ten: int


def units_in(text: str) -> list[Unit]:
    return [_unit(match) for match in _UNIT.finditer(_lower(text))]


def split_unit(header: str) -> tuple[str, Unit | None]:
    """A header without its unit, and that unit."""
    text = _WITHOUT_VAT.sub(" ", _lower(header))
    units = set(units_in(text))
    return (_UNIT.sub(" ", text), units.pop()) if len(units) == 1 else (text, None)


def decimal_shift(given: Unit, wanted: Unit | None, *, hourly: bool) -> int | None:
    """The power of ten that turns one unit into the other, or None where they measure different things."""
    if wanted is None:
        return None if given.power_of_ten else 0
    # An hour at 1 MW is 1 MWh, and people write plain "tenge" over a price.
    same_enough = {("money", "price"), *([("power", "energy")] if hourly else [])}
    if given.quantity == wanted.quantity or (given.quantity, wanted.quantity) in same_enough:
        return given.power_of_ten - wanted.power_of_ten
    return None


def _lower(text: str) -> str:
    return text.lower().replace("_", " ")


def _unit(match: re.Match[str]) -> Unit:
    if match["per"]:
        return Unit("price", _power_of_ten(match["money"]) - _power_of_ten(match["per"]))
    quantity = next(name for name in ("money", "energy", "power") if match[name])
    return Unit(quantity, _power_of_ten(match[quantity]))


def _power_of_ten(text: str) -> int:
    return sum(power for pattern, power in _POWERS_OF_TEN.items() if re.search(pattern, text))
