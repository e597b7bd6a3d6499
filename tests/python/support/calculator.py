"""Redoes the arithmetic in an explanation with exact fractions."""

import math
import re
from fractions import Fraction

_NUMBER = r"\d+(?:\.\d+)?"
_CALCULATION = re.compile(rf"= ((?:max|min|round|[-−+×/(),. \d])+) = (-?{_NUMBER})(?: [a-zA-Z/]+)?$")


def redo_steps(steps):
    """Check each step that ends in `= numbers = result`, and return those results."""
    results = []
    for match in filter(None, map(_CALCULATION.search, steps)):
        numbers, shown = match.groups()
        code = re.sub(_NUMBER, r"Fraction('\g<0>')", numbers.replace("−", "-").replace("×", "*"))
        exact = eval(code, {"Fraction": Fraction, "round": round_half_away})
        assert round_half_away(exact, len(shown.partition(".")[2])) == Fraction(shown), match.string
        results.append(Fraction(shown))
    return results


def round_half_away(number, places):
    size = math.floor(abs(number) * 10**places + Fraction(1, 2))
    return Fraction(size if number >= 0 else -size, 10**places)
