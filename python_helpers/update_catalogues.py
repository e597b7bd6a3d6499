"""Adds the project's new messages to the catalogues, and drops those that are gone.

python python_helpers/update_catalogues.py [LANGUAGE...]
"""

import sys

from tengerim._wording._catalogues import ENGLISH, languages
from tengerim._wording.extraction import messages
from tengerim._wording.updating import updated, write_catalogue
from tengerim.cli import app

if __name__ == "__main__":
    found = list(messages(app))
    for language in sys.argv[1:] or [each for each in languages() if each != ENGLISH]:
        catalogue = updated(language, found)
        write_catalogue(language, catalogue)
        missing = sum(not entry.string for entry in catalogue if entry.id)
        print(f"{language}: {missing} of {len(catalogue)} messages are not translated")
