"""Work that runs beside a block of code."""

import pytest

from tengerim._background import meanwhile
from tengerim._wording import current_language, speaking


def fill_the_disk():
    raise OSError("No space left")


def test_it_speaks_the_callers_language():
    with speaking("ru"), meanwhile(current_language) as started:
        assert started.result() == "ru"


def test_its_error_is_raised_though_nobody_asks_for_the_result():
    with pytest.raises(OSError, match="No space left"), meanwhile(fill_the_disk):
        pass


def test_the_blocks_own_error_comes_first():
    with pytest.raises(KeyError), meanwhile(fill_the_disk):
        raise KeyError
