"""What a reconciliation could not check, for the listing and the workbook alike."""

from tengerim.language.messages import Sentence, figure
from tengerim.reconcile.comparison import Bounded
from tengerim.reconcile.reconciliation import Reconciliation


def reservations(found: Reconciliation) -> list[Sentence]:
    comparison, through = found.comparison, found.stamp.through
    said = [_bound_sentence(bounded) for bounded in comparison.bounded]
    if mixed := sum(bounded.mixed_hours for bounded in comparison.bounded):
        said.append(
            Sentence(
                "Hours among these in which the form adds that line up with one whose price is known, so that only "
                "their sum could be checked: {count}.",
                count=mixed,
            )
        )
    if said:
        said.append(Sentence("Volumes, k, all other prices and the arithmetic were checked in full."))
    elif comparison.has_stated_prices:
        said.append(Sentence("Prices that the month took from a statement were checked only against their limits."))
    elif found.stamp.is_own and not comparison.has_estimates:
        said.append(Sentence("Every price was checked in full, at the hours' terms as market_hours gives them."))
    if found.stamp.is_own and any(cause["cause"] == "price" for cause in comparison.causes):
        said.append(
            Sentence(
                "A correction of a closed month keeps its earlier prices (§140). If this is one, publish the month as "
                "it was stated before, and settle it again with --statement."
            )
        )
    if comparison.has_plant_trades:
        said.append(Sentence("The statement has none of the plant's trades under §132. Reconcile that bill apart."))
    if through:
        said.append(
            Sentence(
                "The draft is partial and ends on {day}. Later hours of the statement, not checked: {count}.",
                day=through,
                count=comparison.later_hours,
            )
        )
    if comparison.lacks_prices:
        said.append(Sentence("The statement has no columns of prices, so its prices were checked by its amounts."))
    return said


def _bound_sentence(bounded: Bounded) -> Sentence:
    figures = {"hours": bounded.hours, "amount": figure(bounded.amount)}
    if bounded.has_limit:
        return Sentence(
            "Hours whose price could be checked only against its floor or ceiling (§92, §96): {hours}, with {amount} "
            "tenge in the statement. That is {beyond} tenge worse for the subject than those limits. To check it, "
            "give cost_share_price in market_hours.",
            beyond=figure(bounded.beyond_estimate),
            **figures,
        )
    return Sentence(
        "Hours without regulation (§98) whose price could be checked only to be above 0: {hours}, with {amount} tenge "
        "in the statement. To check it, give equilibrium_coefficient in market_hours.",
        **figures,
    )
