"""Every sentence that a user can read is marked, and everything that is marked has Russian."""

import re
import shlex
from string import Formatter

import pytest
import typer
from babel.messages.mofile import read_mo

from support.command import tengerim
from support.paths import CHECKOUT
from support.watching import untranslated
from support.wording import PACKAGE, english_lines, unmarked_python, unmarked_sql
from tengerim.cli import app
from tengerim.language.catalogues import ENGLISH, FOLDER, languages
from tengerim.language.terms import Language, vocabularies
from tools.catalogues import entries
from tools.messages import messages

TRANSLATED = [language for language in languages() if language != ENGLISH]
ENGLISH_ONLY = [
    # Descriptions stored in the database, as the marts' are.
    "serving/audit.py",
    "serving/database.py",
    # PostgreSQL's names of types.
    "serving/postgres/tables.py",
    # Made-up inputs, and the names of their random streams.
    "generate/bids.py",
    "generate/single_buyer.py",
    "generate/capacity/*.py",
    # Great Expectations' own pages.
    "documents/data_docs.py",
    # Said to a programmer who breaks a model or calls the solver wrongly.
    "macros/common/dated_lookups.sql",
    "macros/common/exact_arithmetic.sql",
    "pairing/*.py",
    "intake/declarations.py",
    "tengerim/__init__.py",
]
# Headers that the reader knows, and what is stored in raw.conversions.
NEVER_SHOWN = {
    "date and time",
    "start of hour",
    "end of hour",
    "for every row",
    "leading zeros restored",
    "Corrupt database file",
    "the project's own",
    "part of the market",
}


@pytest.fixture(scope="module")
def found():
    return list(messages(app))


def fields(text):
    return [(name, spec) for _, name, spec, _ in Formatter().parse(text) if name is not None]


def test_each_language_has_a_catalogue():
    assert set(languages()) == set(Language)


@pytest.mark.parametrize("language", [path.stem for path in FOLDER.glob("*.po")])
def test_the_compiled_catalogue_is_up_to_date(language):
    with (FOLDER / f"{language}.mo").open("rb") as file:
        compiled = {(each.context, each.id): each.string for each in read_mo(file) if each.id}
    assert compiled == entries(language), "Run `make generated`."


def test_no_message_is_built_at_run_time(found):
    assert [message.place for message in found if message.text is None] == []


def test_every_message_has_russian(found):
    missing = {message.text for message in found if (None, message.text) not in entries("ru")}
    assert missing == set(), "Run python_helpers/update_catalogues.py, then translate these in ru.po."


@pytest.mark.parametrize("language", TRANSLATED)
def test_a_translation_has_its_message_s_placeholders(language):
    for (_, english), text in entries(language).items():
        assert {name for name, _ in fields(text)} == {name for name, _ in fields(english)}, english
        assert {spec[1:] for _, spec in fields(text) if spec.startswith("@")} <= set(vocabularies()), english


def test_russian_holds_no_english_and_uses_the_orders_terms():
    text = "\n".join(entries("ru").values())
    assert english_lines(text) == []
    assert [word for word in ("§", "своя цена", "помощь системе", "излиш", "доказано") if word in text.lower()] == []
    assert [word for word in ("ё", "витрин", "квт*ч", "market_hours ", " пул") if word in text.lower()] == []


def test_no_sentence_is_left_unmarked():
    sql = [path for part in ("models", "macros") for path in CHECKOUT.glob(f"{part}/**/*.sql")]
    left = {path: [text for text in unmarked_sql(path) if text.replace("''", "'") not in NEVER_SHOWN] for path in sql}
    for path in PACKAGE.rglob("*.py"):
        left[path] = [(line, text) for line, text in unmarked_python(path) if text not in NEVER_SHOWN]
    assert {path: found for path, found in left.items() if found and not any(map(path.match, ENGLISH_ONLY))} == {}


def test_an_unmarked_sentence_is_noticed(tmp_path):
    (module := tmp_path / "a.py").write_text('say(f"{file} has no rows")\nsay(tr("This one is marked"))\n')
    (model := tmp_path / "a.sql").write_text("select id || ' has no rows', {{ worded('this one is marked') }}")
    assert (unmarked_python(module), unmarked_sql(model)) == ([(1, "{} has no rows")], [" has no rows"])


@pytest.mark.parametrize("command", ["", *typer.main.get_command(app).commands])
def test_help_is_russian(monkeypatch, command):
    monkeypatch.setenv("TENGERIM_LANG", "ru")
    shown = tengerim(*command.split(), "--help").stdout
    assert "Использование: tengerim" in shown
    assert "--lang" in shown
    assert english_lines(shown) == []


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("", "Не указана команда"),
        ("settl", "Нет команды 'settl'"),
        ("settle", "Не указан аргумент"),
        ("explain", "Не указан параметр '--subject'"),
        ("status --hom x", "Нет параметра --hom"),
        ("status x", "Лишние аргументы"),
        ("query --draft=1 x", "без значения"),
        ("query --format z x", "нет среди допустимых"),
        ("explain --subject a --hour 25", "не больше 24"),
        ("explain --subject a --hour x", "целое число"),
        ("explain --subject a --month 9", "не месяц"),
        ("explain --subject a --date 9", "Недопустимое значение"),
    ],
)
def test_usage_errors_are_russian(arguments, words):
    done = tengerim(*arguments.split(), "--lang", "ru")
    said = " ".join(done.stderr.replace("│", " ").split())
    assert done.returncode == 2
    assert words in said
    assert english_lines(done.stderr) == []


@pytest.mark.parametrize("guide", ["subject.md", "centre.md"])
def test_a_russian_guide_s_commands_parse_and_its_links_lead_to_files(guide):
    page = CHECKOUT / "docs" / "ru" / guide
    text = page.read_text(encoding="utf-8")
    commands = typer.main.get_command(app).commands
    lines = re.findall(r"(?:^|`)tengerim ([a-z]+ [^`\n]+)", text, re.MULTILINE)
    assert len(lines) > 5
    for name, *arguments in map(shlex.split, lines):
        commands[name].make_context(name, arguments)
    assert all((page.parent / target).exists() for target in re.findall(r"\]\(([^)#]+)", text))


def test_a_provoked_fault_without_russian_would_be_noticed():
    assert untranslated('"abc" is not a number (more rows with this fault in tariffs: 2)') == []
    assert untranslated('"abc" is not what the reader had hoped for') != []
