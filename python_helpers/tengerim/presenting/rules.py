"""What `rules` prints."""

from decimal import Decimal

from tengerim.language.citations import cited
from tengerim.language.messages import tr, translated
from tengerim.presenting.console import say, show_table
from tengerim.workflows.rules import Rules


def show_rules(rules: Rules) -> None:
    say(tr("The rule parameters of {month}:", month=rules.month))
    show_table(
        [
            tr("parameter"),
            tr("value"),
            tr("from"),
            tr("to"),
            tr("order and paragraph"),
            tr("changed by"),
            tr("meaning"),
        ],
        [
            [
                rule.parameter,
                Decimal(f"{rule.value.normalize():f}"),
                rule.valid_from,
                rule.valid_to,
                cited(rule.paragraph),
                (rule.source or "rule_changes") if rule.is_changed else None,
                translated(rule.meaning),
            ]
            for rule in rules.parameters
        ],
    )
