"""Yes and no."""

from collections.abc import Iterable

from tengerim._wording import tr
from tengerim.intake.cells import Bad

_YES = ("true", "t", "yes", "y", "1", "1.0", "1,0", "да", "д", "истина", "иә", "ия", "ақиқат", "шын")
_NO = ("false", "f", "no", "n", "0", "0.0", "0,0", "нет", "н", "ложь", "жоқ", "жалған")
_FLAGS = dict.fromkeys(_YES, True) | dict.fromkeys(_NO, False)


def read_flags(texts: Iterable[str]) -> dict[str, bool | Bad]:
    bad = Bad(tr("is not a flag; write true or false, Да or Нет"))
    return {text: _FLAGS.get(text.lower(), bad) for text in texts}
