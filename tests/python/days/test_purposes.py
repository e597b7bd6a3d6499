from datetime import date
from decimal import Decimal

import pytest

from tengerim.intake.payments.given import Given, Party


def paid_for(purpose):
    return Given(2, Party("A", None), Party("B", None), date(2026, 10, 1), Decimal(1), purpose=purpose)


@pytest.mark.parametrize(
    ("purpose", "month"),
    [
        ("за Сентябрь 2026г.", 9),
        ("2026 жылғы қыркүйек үшін", 9),
        ("по договору №5 от 12 мая 2025 г. за август 2026", 8),
        ("за 09.2026 по счету от 20.10.2026", 9),
        ("registry 2026-09", 9),
        ("за август и сентябрь 2026", None),
        ("счет от 2026-10-20", None),
        ("договор № 03/2026", None),
        ("договор №12-03/2026", None),
        ("за сентябрь", None),
    ],
)
def test_the_registry_that_a_purpose_names(purpose, month):
    assert paid_for(purpose).registry_month == (month and date(2026, month, 1))


@pytest.mark.parametrize(
    ("purpose", "says_vat"),
    [
        *(
            (text, True)
            for text in (
                "в т.ч. НДС 16%",
                "Сумма 116-00 в т.ч. НДС(16%) 0-16",
                "ҚҚС қоса",
                "ҚҚСпен",
                "в т.ч. НДС16%",
                "НДС 1600.00",
            )
        ),
        *((text, False) for text in ("Без НДС", "без налога (НДС)", "НДС 0%", "в т.ч. НДС 0.00", "ҚҚС-сыз", "Оплата")),
    ],
)
def test_whether_it_says_that_vat_is_included(purpose, says_vat):
    assert paid_for(purpose).says_vat == says_vat


@pytest.mark.parametrize(
    ("purpose", "is_penalty"),
    [
        ("Оплата пени за август", True),
        ("неустойка", True),
        ("долг и пеня", False),
        ("без пени", False),
        ("пени нет", False),
        ("Пеня за просрочку оплаты долга", True),
        ("пенсия", False),
    ],
)
def test_whether_it_is_a_penalty(purpose, is_penalty):
    assert paid_for(purpose).is_penalty == is_penalty
