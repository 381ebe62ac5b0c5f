"""Reads accounts as JSON, and prints each one's tax years as ../shared/reference/tax.py gives them."""

import json
import sys
from datetime import date
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[2] / "shared" / "reference"))
from tax import Book, Trade, taxes


def years_of(account):
    book = Book(account["lots"], account["wash_sales"])
    for day, *rest in account["trades"]:
        book.record(Trade(date.fromisoformat(day), *rest))
    years = book.years()
    due = taxes(years, account["short_rate"], account["long_rate"], account["loss_limit"])
    return [[year, gains["short"], gains["long"], gains["disallowed"], due[year]] for year, gains in years.items()]


json.dump([years_of(account) for account in json.load(sys.stdin)], sys.stdout)
