"""Whether the project's models, macros, seeds and data tests are the ones that were released."""

import json
from pathlib import Path

from tengerim.engine.plan.fingerprints import Fingerprint

RELEASED = Path(__file__).with_name("released_files.json")


def changed_files(fingerprint: Fingerprint) -> list[str]:
    """Those that were added, altered or removed."""
    released, present = json.loads(RELEASED.read_bytes()), files_that_settle(fingerprint)
    return sorted(name for name in {*released, *present} if released.get(name) != present.get(name))


def files_that_settle(fingerprint: Fingerprint) -> dict[str, str]:
    return {
        name: digest
        for name, digest in fingerprint.files.items()
        if not (
            name.startswith(("analyses/", "models/reporting/", ".")) or name.endswith(".md") or "/unit_tests/" in name
        )
    }
