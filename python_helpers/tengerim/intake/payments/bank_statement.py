"""A bank's statement in the format 1CClientBankExchange: lines of `key=value`, with a section for each document."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from tengerim.core.errors import Fault, InputRefusedError
from tengerim.core.months import parse_day
from tengerim.intake.files.text import encoding_of
from tengerim.intake.payments.given import Given, Party
from tengerim.language.messages import tr

_MARK = b"1cclientbankexchange"
_DAYS = ("ДатаПоступило", "ДатаСписано", "ДатаОперации", "ДатаВалютирования", "ДатаДокумента", "Дата")
_SUMS = ("Сумма", "СуммаПриход", "СуммаРасход")
_BINS = ("БИН_ИИН", "БИНИИН", "БИН", "ИИН", "ИНН")


@dataclass(frozen=True)
class _Document:
    line: int
    values: dict[str, str]

    def first(self, *keys: str) -> str | None:
        return next(filter(None, (self.values.get(key.casefold()) for key in keys)), None)


def is_bank_statement(path: Path) -> bool:
    with path.open("rb") as file:
        return _MARK in file.read(80).replace(b"\0", b"").lower()


def read_bank_statement(path: Path) -> list[Given]:
    content = path.read_bytes()
    try:
        text = content.decode("cp866" if "Кодировка=DOS".encode("cp866") in content else encoding_of(path))
    except UnicodeError:
        raise _refusal(path, None, tr("is not all in one encoding; download it from the bank again")) from None
    documents = list(_documents(path, text))
    if not documents and not re.search("КонецФайла|РасчСчет", text, re.IGNORECASE):
        raise _refusal(path, None, tr("has no documents that can be read; download it from the bank again"))
    read = [_payment(path, document) for document in documents]
    if faults := [each for each in read if isinstance(each, Fault)]:
        raise InputRefusedError(faults)
    return [each for each in read if isinstance(each, Given)]


def _documents(path: Path, text: str) -> Iterator[_Document]:
    document, last = None, ""
    for number, line in enumerate(re.split(r"\r\n|\r|\n", text), 1):
        name, is_pair, value = line.partition("=")
        key = name.strip().casefold()
        if key == "секциядокумент":
            if document:
                break
            document = _Document(number, {})
        elif key == "конецдокумента":
            if document is None:
                raise _refusal(path, number, tr("ends a document that has no start"))
            yield document
            document = None
        elif document and is_pair and " " not in key:
            document.values[last := key] = value.strip()
        elif document and last.startswith("назначениеплатежа"):
            # Some banks break a long purpose over lines.
            document.values[last] = f"{document.values.get(last, '')} {line.strip()}".strip()
    if document:
        raise _refusal(path, document.line, tr("starts a document that has no end, so the file is cut short"))


def _payment(path: Path, document: _Document) -> Given | Fault:
    def party(side: str) -> Party:
        return Party(None, document.first(*(side + key for key in _BINS)))

    day = document.first(*_DAYS) or ""
    try:
        paid_on = parse_day(day.partition(" ")[0])
    except ValueError as error:
        return Fault(path.name, document.line, "Дата", str(error))
    sums = ["".join(text.split()) for key in _SUMS if (text := document.first(key))]
    for text in sums or [""]:
        if not re.fullmatch(r"[0-9]{1,15}([.,][0-9]{1,2}0*)?", text):
            return Fault(path.name, document.line, "Сумма", tr("{text} is not a sum in tenge", text=repr(text)))
    amount = next(filter(None, (Decimal(text.replace(",", ".")) for text in sums)), Decimal())
    parts = (document.first(f"НазначениеПлатежа{number}") for number in range(1, 7))
    return Given(
        document.line,
        party("Плательщик"),
        party("Получатель"),
        paid_on,
        amount,
        reference=document.first("НомерДокумента", "Номер"),
        purpose=document.first("НазначениеПлатежа") or " ".join(filter(None, parts)) or None,
        status=document.first("Статус", "СтатусДокумента", "Состояние"),
        currency=document.first("Валюта", "КодВалюты"),
    )


def _refusal(path: Path, line: int | None, cause: str) -> InputRefusedError:
    return InputRefusedError([Fault(path.name, line, None, cause)])
