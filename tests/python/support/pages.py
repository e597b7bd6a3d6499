"""Reads the report in a browser."""

import re
from decimal import Decimal

from playwright.sync_api import expect


def figures(page, selector):
    """The numbers that these elements show in Russian, with None for a dash."""
    texts = [re.sub(r"[\s₸%]", "", text) for text in page.locator(selector).all_text_contents()]
    return [None if text == "—" else Decimal(text.replace(",", ".").replace("−", "-")) for text in texts]


def tiles(page, *names):
    return tuple(figures(page, f"[data-figure={name}] strong")[0] for name in names)


def draw_charts(page):
    for chart in page.locator(".chart").all():
        chart.scroll_into_view_if_needed()
        expect(chart.locator(".main-svg").first).to_be_visible(timeout=30_000)
