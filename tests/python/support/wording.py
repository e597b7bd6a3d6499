"""Finds English where there should be none."""

import ast
import re

from support.paths import CHECKOUT

PACKAGE = CHECKOUT / "python_helpers" / "tengerim"
# Small words that no code, command or column is named after.
_ENGLISH = re.compile(
    r"(?<![\w./`'-])(?:the|is|are|was|were|has|have|of|an|it|its|that|this|which|than|must|cannot|does|be|"
    r"but|there|because|and|not|for|with|tenge|kWh)(?![\w/`'=-])",
    re.IGNORECASE,
)
_WORDS_IN_A_ROW = re.compile(r"(?<![\w./`'-])[A-Za-z][a-z]+(?: [a-z]+){2}(?![\w/`-])")
_QUOTED_CODE = re.compile(r"`[^`]*`|tengerim [a-z]+[^\n]*|\{[^{}]*\}")
_SQL = re.compile(
    r"\b(select|grant|create|insert|update|delete from|alter|drop|attach|copy|order by|group by|join|is null|"
    r"is not null|partition by|union|case when|filter|where|from \w+\.\w+|distinct from|comment on|null as|as kwh)\b"
    r"|\w\(|::|[\w}] (?:=|<|>|<>) (?:[?'\d{]|date)| in \(|\$\w|</?\w+ \w+=|\\d|^order \d",
)
_WORDING_CALLS = {"tr", "marked", "translated", "words", "Sentence"}
# Help is translated centrally, and these errors are for programmers.
_OTHER_CALLS = {
    "Option",
    "day_option",
    "month_option",
    "Argument",
    "Typer",
    "AssertionError",
    "TypeError",
    "NotImplementedError",
    "compile",
}


def english_lines(text, names=()):
    """The lines of Russian output that hold English. `names` are users' own texts, which stay as they are."""
    for name in sorted(names, key=len, reverse=True):
        text = text.replace(name, "")
    return [
        line
        for line in text.splitlines()
        if _ENGLISH.search(bare := _QUOTED_CODE.sub("", line)) or _WORDS_IN_A_ROW.search(bare)
    ]


def unmarked_python(path):
    """The sentences in a module that no catalogue will hold, each with its line."""

    def visit(node):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            return
        if isinstance(node, ast.JoinedStr) or (isinstance(node, ast.Constant) and isinstance(node.value, str)):
            parts = node.values if isinstance(node, ast.JoinedStr) else [node]
            text = "".join(str(part.value) if isinstance(part, ast.Constant) else "{}" for part in parts)
            if _is_sentence(text) and not _SQL.search(text):
                yield node.lineno, text
            return
        children = list(ast.iter_child_nodes(node))
        if isinstance(node, ast.Call):
            name = getattr(node.func, "id", None) or getattr(node.func, "attr", None)
            if name in _OTHER_CALLS:
                return
            if name in _WORDING_CALLS and node.args:
                children.remove(node.args[0])
        for child in children:
            yield from visit(child)

    return list(visit(ast.parse(path.read_bytes())))


def unmarked_sql(path):
    """The sentences that a model quotes outside `worded`."""
    source = re.sub(r"\{#.*?#\}|--[^\n]*", "", path.read_text(encoding="utf-8"), flags=re.DOTALL)
    source = re.sub(r"""worded\((?:\s*(?:'[^']*'|"[^"]*"))+""", "", source)
    quoted = re.findall(r"'((?:[^'\n]|'')*)'", source)
    return [text for text in quoted if _is_sentence(text) and not _SQL.search(text) and not re.search("[_~]", text)]


def _is_sentence(text):
    return " " in text and bool(_WORDS_IN_A_ROW.search(text) or (_ENGLISH.search(text) and len(text.split()) > 2))
