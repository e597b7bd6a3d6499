"""Keeps passwords out of messages and stored text."""

import re

# As a path, a URL has lost a slash, or has backslashes.
_PASSWORD = re.compile(
    r"""(\w\w:[/\\]+[^\s:/@]*:)\S+(?=@)|((?:password|pwd)\s*[=:]\s*)(?:'+[^']*'+|[^\s'"]+)""", re.IGNORECASE
)
_DATABASE_URL = re.compile(r"postgres(ql)?(\+\w+)?:[/\\]", re.IGNORECASE)


def without_passwords(text: str) -> str:
    return _PASSWORD.sub(r"\1\2***", text)


def is_database_url(value: object) -> bool:
    return bool(_DATABASE_URL.match(str(value)))
