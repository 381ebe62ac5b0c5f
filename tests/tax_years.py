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
    quiet = {"short": 0.0, "long": 0.0, "disallowed": 0.0}
    return [[year, *(years.get(year, quiet)[key] for key in quiet), tax] for year, tax in due.items() if year in years or tax]


json.dump([years_of(account) for account in json.load(sys.stdin)], sys.stdout)
