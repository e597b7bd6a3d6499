"""A payment as a file gives it, and what its words say of it."""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from tengerim.language.terms import vocabularies


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE)


_CARRIED_OUT = _pattern(
    r"(плат[её]ж )?((исполнен|оплачен|провед[её]н|выполнен|зачислен|списан|обработан)[оа]?( банком)?"
    r"|орындалды|орындалған|төленді|paid|executed|completed|done|ok)\.?"
)
_REFUND = _pattern(r"возврат|отклон[её]н|не исполнен|сторно|қайтару|refund|rejected")
_VAT = r"(?:ндс|ққс|vat)"
_NO_VAT = _pattern(
    rf"без (уч[её]та |налога \()?{_VAT}|without vat|{_VAT}-?сыз|{_VAT}\W*(не облаг|не предусм|нет\b)"
    rf"|не (облагается|включая|плательщик) {_VAT}|{_VAT}\W*(\d+ ?%\W*)?0+([.,-]0+)?(?![\d.,-]*[1-9])"
)
_ANY_VAT = _pattern(r"\b(ндс|ққс|vat\b)")
_FINE = r"(?:\bпен(?:я|и|ю|ей)\b|неустойк\w*|өсімпұл\w*|\bpenalty)"
_PENALTY = _pattern(_FINE)
_NO_PENALTY = _pattern(rf"\b(без|without) (уч[её]та )?{_FINE}|{_FINE} (нет|не|жоқ)\b|өсімпұлсыз")
_BESIDE_A_DEBT = _pattern(
    rf"(долг|задолжен|реестр|энерг|дисбаланс|берешек|қарыз|debt).*{_FINE}|{_FINE}[\s\d.,]*(и|\+|және|and) "
    rf"|(\bи|\bс|уч[её]том|включая|\bт\.? ?ч\.?|\+|,|және|\band) ?{_FINE}"
)
_BALANCING = _pattern(r"баланси|дисбаланс|небаланс|реестр|взаимозач|\bбрэ\b|теңгерім|тізілім|balanc|registry")
_OTHER_GOODS = _pattern(r"мощност|предоплат|аванс|аренд|передач|диспетчер|за[её]м|займ|қуат|алдын ала|capacity|prepay")
_TENGE = _pattern(r"kzt|398|тенге|теңге|тг\.?|tenge|₸")
_NUMBERED_MONTH = _pattern(
    r"(?<![\w./№-])(?<!№ )(?:(20\d\d)-(0[1-9]|1[0-2])|(0[1-9]|1[0-2])[./](20\d\d))(?![\d/-]|\.\d)"
)


@dataclass(frozen=True)
class Party:
    """`named` is an id, a BIN or a name."""

    named: str | None
    bin: str | None


@dataclass(frozen=True)
class Given:
    """`row` is its line in the file."""

    row: int
    debtor: Party
    creditor: Party
    paid_on: date
    amount: Decimal
    month: date | None = None
    is_marked_penalty: bool = False
    reference: str | None = None
    purpose: str | None = None
    status: str | None = None
    currency: str | None = None

    @property
    def registry_month(self) -> date | None:
        """Its own column or, failing that, the one month that its purpose names."""
        named = _months_in(self.purpose or "")
        return self.month or (named.pop() if len(named) == 1 else None)

    @property
    def is_penalty(self) -> bool:
        return self.is_marked_penalty or (self._names_penalty and not self._says(_BESIDE_A_DEBT))

    @property
    def is_mixed(self) -> bool:
        return self._names_penalty and not self.is_penalty

    @property
    def _names_penalty(self) -> bool:
        return self._says(_PENALTY) and not self._says(_NO_PENALTY)

    @property
    def says_vat(self) -> bool:
        return self._says(_ANY_VAT) and not self._says(_NO_VAT)

    @property
    def is_for_balancing(self) -> bool:
        return self._says(_BALANCING)

    @property
    def is_for_something_else(self) -> bool:
        return self._says(_OTHER_GOODS) and not self.is_for_balancing

    @property
    def problem(self) -> str | None:
        """The code of a doubt. A status that is not known to mean "carried out" is one."""
        if (self.status and not _CARRIED_OUT.fullmatch(self.status)) or self._says(_REFUND):
            return "payment_rejected"
        return "payment_not_in_tenge" if self.currency and not _TENGE.fullmatch(self.currency) else None

    def _says(self, pattern: re.Pattern[str]) -> bool:
        return bool(pattern.search(self.purpose or ""))


def _months_in(purpose: str) -> set[date]:
    """A month's name counts only as it stands alone, so that the date of a contract does not."""
    found = {
        date(int(year or other), int(month or first), 1)
        for year, month, first, other in _NUMBERED_MONTH.findall(purpose)
    }
    years = {*re.findall(r"(?<![\d./№-])20\d\d(?![\d/-])", purpose)}
    for number, name in vocabularies()["month"].items():
        spelled = rf"\b(?:{name.ru}|{name.kk}|{name.en})\b"
        if re.search(spelled, purpose, re.IGNORECASE):
            beside = re.search(rf"{spelled}\W*(20\d\d)|(20\d\d) (?:жылғы |ж\. ?){spelled}", purpose, re.IGNORECASE)
            found |= {date(int(year), int(number), 1) for year in ([beside[1] or beside[2]] if beside else years)}
    return found
