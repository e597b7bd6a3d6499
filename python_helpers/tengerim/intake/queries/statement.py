"""The text of a `.sql` file: one query, with `:first_day` and `:last_day` in it."""

import re
from collections.abc import Iterator, Mapping

from tengerim.core.errors import TengerimError
from tengerim.language.messages import tr

# PostgreSQL's own tokens, as far as they can hide a colon or a semicolon.
_TOKEN = re.compile(
    r"""--[^\r\n]* | [eE]'(?:[^'\\]|\\.|'')*+' | '[^']*' | "[^"]*" | (\$(?:[^\W\d]\w*)?\$).*?\1
        | :: | :?\w[\w$]* | \s+ | .""",
    re.VERBOSE | re.DOTALL,
)
_COMMENT_MARK = re.compile(r"/\*|\*/")
_OPENINGS = ("select", "with", "values", "table", "(")


def one_query(text: str, parameters: Mapping[str, str]) -> str:
    """The query without comments and its last semicolon, and with SQL in place of each `:name` of `parameters`."""
    tokens = list(_tokens(text))
    while tokens and (tokens[-1] == ";" or tokens[-1].isspace()):
        tokens.pop()
    first = next((token for token in tokens if not token.isspace()), "")
    if first.lower() not in _OPENINGS or ";" in tokens:
        raise TengerimError(tr("must hold one query that only reads, and no other statement"))
    return "".join(parameters.get(token[1:].lower(), token) if token[0] == ":" else token for token in tokens)


def _tokens(text: str) -> Iterator[str]:
    """A comment is a space."""
    position = 0
    while token := _TOKEN.match(text, position):
        end = _end_of_comment(text, position) if text.startswith("/*", position) else None
        yield " " if end or token[0].startswith("--") else token[0]
        position = end or token.end()


def _end_of_comment(text: str, start: int) -> int | None:
    """Comments nest. One that is never closed is left for the server to refuse."""
    depth = 0
    for mark in _COMMENT_MARK.finditer(text, start):
        depth += 1 if mark[0] == "/*" else -1
        if not depth:
            return mark.end()
    return None
