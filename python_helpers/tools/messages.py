"""Finds every message of the project: in Python, in the commands' help, in SQL, templates, YAML and tables of words."""

import ast
import csv
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import jinja2
import typer
from jinja2 import nodes

from tengerim.cli.multilingual import language_option, paragraphs
from tengerim.project import PROJECT_DIR, declared_sources, read_yaml

PACKAGE = Path(__file__).resolve().parents[1] / "tengerim"
_MARKERS = {"tr", "marked", "translated", "words", "Sentence"}


@dataclass(frozen=True)
class Message:
    """`text` is None where the call's message is built at run time, and so cannot be translated."""

    text: str | None
    place: str
    context: str | None = None


def messages(application: typer.Typer) -> Iterator[Message]:
    yield from _in_python()
    yield from _in_help(typer.main.get_command(application))
    yield from _in_sql()
    yield from _in_templates()
    yield from _in_yaml()
    yield from _in_tables()


def _in_python() -> Iterator[Message]:
    for path in sorted(PACKAGE.rglob("*.py")):
        place = path.relative_to(PACKAGE).as_posix()
        for call in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(call, ast.Call) and getattr(call.func, "id", None) in _MARKERS and call.args:
                context = next((_literal(each.value) for each in call.keywords if each.arg == "context"), None)
                yield from (Message(text, place, context) for text in _texts(call.args[0]))


def _texts(argument: ast.expr) -> list[str | None]:
    """Nothing for a name or a look-up, whose message is marked where it is declared."""
    if isinstance(argument, ast.IfExp):
        return _texts(argument.body) + _texts(argument.orelse)
    return [_literal(argument)] if isinstance(argument, ast.Constant | ast.JoinedStr | ast.BinOp) else []


def _literal(node: ast.expr) -> str | None:
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


def _in_help(group: Any) -> Iterator[Message]:
    for command in (group, *group.commands.values()):
        for owner in (command, *command.params, command.get_help_option(typer.Context(command)), language_option()):
            yield from (Message(text, "help") for text in paragraphs(owner.help))


def _in_sql() -> Iterator[Message]:
    environment = jinja2.Environment(extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"])
    for path in sorted([*PROJECT_DIR.glob("models/**/*.sql"), *PROJECT_DIR.glob("macros/**/*.sql")]):
        if "worded(" not in (source := path.read_text(encoding="utf-8")):
            continue
        for call in environment.parse(source).find_all(nodes.Call):
            if isinstance(call.node, nodes.Name) and call.node.name == "worded":
                template = call.args[0]
                yield Message(template.value if isinstance(template, nodes.Const) else None, path.name)


def _in_templates() -> Iterator[Message]:
    for path in sorted(PACKAGE.glob("app/templates/*.html")):
        for call in jinja2.Environment().parse(path.read_text(encoding="utf-8")).find_all(nodes.Call):
            if isinstance(call.node, nodes.Name) and call.node.name == "tr" and isinstance(call.args[0], nodes.Const):
                yield Message(call.args[0].value, f"app/{path.name}")


def _in_yaml() -> Iterator[Message]:
    """The descriptions that users are shown: those of the checks, and of the inputs and their columns."""
    for path in sorted(PROJECT_DIR.glob("tests/*/_checks.yml")):
        yield from (Message(check["description"], "checks") for check in read_yaml(path)["data_tests"])
    for path in sorted(PROJECT_DIR.glob("models/checks/*/gate/*.yml")):
        checks = read_yaml(path).get("models", [])
        yield from (Message(check["description"], "checks") for check in checks if "description" in check)
    for _, table in declared_sources("_sources.yml"):
        for described in (table, *table["columns"]):
            if description := described.get("description"):
                yield Message(description, f"inputs/{table['name']}")


def _in_tables() -> Iterator[Message]:
    for path in sorted(PROJECT_DIR.glob("seeds/*/*_parameters.csv")):
        yield from (Message(row["meaning"], path.name) for row in _rows(path) if row.get("meaning"))
    for row in _rows(PACKAGE / "language" / "terms.csv"):
        yield Message(row["en"], "language/terms.csv", row["vocabulary"])
    for row in _rows(PACKAGE / "language" / "columns.csv"):
        yield Message(row["en"], "language/columns.csv", f"column.{row['column']}")
    for row in _rows(PACKAGE / "report" / "words.csv"):
        yield Message(row["en"], "report/words.csv", f"page.{row['key']}")


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))
