"""A month's deadlines as an .ics file, for Outlook and other calendars."""

import hashlib
from datetime import UTC, datetime, timedelta
from pathlib import Path

from tengerim.core.errors import TengerimError
from tengerim.core.files import save
from tengerim.language.citations import cited
from tengerim.language.messages import tr
from tengerim.language.terms import label
from tengerim.workflows.deadlines import Calendar


def save_calendar(calendar: Calendar, out: Path) -> None:
    """An event keeps its id, so importing the file again moves it."""
    import icalendar

    if out.suffix.lower() != ".ics":
        raise TengerimError(tr("{path} must end in .ics.", path=out))
    whose, now = hashlib.sha256((calendar.subject or "").encode()).hexdigest()[:8], datetime.now(UTC)
    file = icalendar.Calendar(prodid="-//Tengerim//Deadlines//EN", version="2.0")
    for each in calendar.deadlines:
        event = icalendar.Event(uid=f"tengerim-{each.month}-{each.step}-{whose}", transp="TRANSPARENT")
        event.add("summary", f"{each.month}: {label('step', each.step)}")
        event.add("description", f"{label('actor', each.actor)}; {cited(each.paragraph)}")
        event.add("dtstamp", now)
        event.add("dtstart", each.due_on)
        event.add("dtend", each.due_on + timedelta(1))
        file.add_component(event)
    save(out, file.to_ical())
