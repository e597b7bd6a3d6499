"""What a command prints for programs: one JSON document, of its result or of its failure."""

import json
import sys

from tengerim.core.errors import InputRefusedError, message_of
from tengerim.core.months import Month
from tengerim.core.results import plain


def print_json(result: object) -> None:
    sys.stdout.write(json.dumps(plain(result), ensure_ascii=False, indent=1) + "\n")


def failure(error: Exception, month: Month | None) -> dict[str, object]:
    from tengerim.quality.gate import GateError
    from tengerim.quality.summary import gate_summary
    from tengerim.workflows.payments.entering import PaymentsInDoubtError
    from tengerim.workflows.walk import StoppedError

    said: dict[str, object] = {"passed": False, "error": message_of(error)}
    match error:
        case StoppedError():
            return failure(error.refusal, error.left[0]) | said | {"done": error.done, "left": error.left}
        case GateError():
            return {"month": month, "version": None} | said | gate_summary(error.checks, error.doubts, error.warnings)
        case PaymentsInDoubtError():
            return said | {"doubts": error.doubts}
        case InputRefusedError():
            return said | {"faults": error.faults}
    return said
