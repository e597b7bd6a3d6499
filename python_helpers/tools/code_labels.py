"""Writes the seed `code_labels` from the catalogues, so that BI shows a code in the documents' words.

python -m tools.code_labels
"""

import csv
import io

from tengerim.language.terms import Language, vocabularies
from tengerim.project import PROJECT_DIR

SEED = PROJECT_DIR / "seeds" / "common" / "code_labels.csv"
# The regions have a seed of their own, and no mart holds the others' codes.
_LEFT_OUT = ("region", "difference", "flag", "unit", "month", "progress")


def seed_text() -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["vocabulary", "code", *(f"label_{language}" for language in Language)])
    for vocabulary, codes in vocabularies().items():
        if vocabulary not in _LEFT_OUT:
            writer.writerows([vocabulary, code, *map(words.of, Language)] for code, words in codes.items())
    return text.getvalue()


if __name__ == "__main__":
    SEED.write_text(seed_text(), encoding="utf-8", newline="")
