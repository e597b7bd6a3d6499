"""Holds every fault and warning that any test provokes against the Russian catalogue."""

import re
from functools import cache
from string import Formatter

import pytest

from support.sandbox import Sandbox
from support.wording import english_lines
from tengerim._wording import shown, speaking
from tengerim._wording._catalogues import entries
from tengerim.errors import Fault
from tengerim.sql import table_names


@cache
def _translated_phrases():
    phrases = {text.strip() for _, english in entries("ru") for text, *_ in Formatter().parse(english)}
    return sorted((phrase for phrase in phrases if " " in phrase), key=len, reverse=True)


@cache
def untranslated(text):
    """The English that is left of a text without its quoted cells and the phrases that have Russian."""
    for phrase in _translated_phrases():
        if phrase in text:
            text = text.replace(phrase, "…")
    return english_lines(re.sub(r'"[^"]*"|\(.*\)', "…", text))


def russian_warnings(connection):
    if "fct_warnings" not in table_names(connection, "marts"):
        return []
    kinds = "select any_value((message, wording)) from marts.fct_warnings group by code, wording ->> 'template'"
    with speaking("ru"):
        return [shown(*warning) for (warning,) in connection.execute(kinds).fetchall()]


@pytest.fixture(scope="session")
def provoked():
    texts, make_fault, build = [], Fault.__init__, Sandbox.build

    def noting_fault(fault, *arguments, **named):
        make_fault(fault, *arguments, **named)
        texts.append(fault.cause)

    def noting_warnings(sandbox, *arguments, **named):
        texts.extend(russian_warnings(build(sandbox, *arguments, **named).connection))
        return sandbox

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Fault, "__init__", noting_fault)
        patch.setattr(Sandbox, "build", noting_warnings)
        yield texts


@pytest.fixture(autouse=True)
def every_fault_and_warning_has_russian(provoked):
    yield
    texts, provoked[:] = set(provoked), []
    assert {text: english for text in texts if text and (english := untranslated(text))} == {}
