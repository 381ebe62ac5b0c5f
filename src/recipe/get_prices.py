"""Saves daily prices from Yahoo Finance as one file, to drop on Fewfolio.

It needs: pip install yfinance
Run it again later in the same folder, and it fetches only what is new.
Yahoo's data is for personal use.
"""

import shutil
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas as pd
import yfinance
from yfinance.exceptions import YFRateLimitError

# WISH

OUTPUT = Path("prices.csv")
# What a run has fetched so far, for the next one to go on from.
UNFINISHED = Path("prices.unfinished")
COLUMNS = ["Date", "Ticker", "Close", "Dividends", "Stock Splits", "Volume", "Currency"]
BATCH = 50
# Seconds before each new try, while Yahoo limits the rate.
WAITS = [2, 15, 60, 120]
HUNDREDTHS = {"GBp": "GBP", "GBX": "GBP", "ZAc": "ZAR", "ILA": "ILS"}
START = (pd.Timestamp.today() - pd.DateOffset(years=YEARS)).strftime("%Y-%m-%d")


class Failure(Exception):
    """There is no whole result to save."""


def history(symbol: str, start: str) -> pd.DataFrame:
    ticker = yfinance.Ticker(symbol)
    days = ticker.history(start=start, auto_adjust=False, actions=True)
    if days.empty or days["Close"].isna().all():
        raise LookupError("no prices")
    days = days[days["Close"] > 0]
    currency = ticker.history_metadata.get("currency")
    days = days.assign(Date=days.index.strftime("%Y-%m-%d"), Ticker=symbol, Currency=currency)
    return days.reindex(columns=COLUMNS).drop_duplicates("Date", keep="last")


def brought_up_to_date(symbol: str, known: pd.DataFrame | None) -> pd.DataFrame:
    if known is None or len(known) < 5:
        return history(symbol, START)
    # The last known close may be from the middle of a day, so an earlier one is the check.
    check = known.iloc[-5]
    new = history(symbol, check["Date"])
    again = new[new["Date"] == check["Date"]]["Close"]
    if again.empty or abs(again.iloc[0] / check["Close"] - 1) > 0.001:
        # A split, or a correction, has changed all the earlier closes.
        return history(symbol, min(START, known["Date"].iloc[0]))
    return pd.concat([known[known["Date"] < check["Date"]], new[new["Date"] >= check["Date"]]])


def fetch_batch(symbols: list[str], table: dict[str, pd.DataFrame]) -> list[str]:
    """Brings these symbols up to date in the table. Gives those that Yahoo does not have."""

    def attempt(symbol: str) -> Exception | None:
        try:
            table[symbol] = brought_up_to_date(symbol, table.get(symbol))
        except Exception as error:
            return error
        return None

    for tries, wait in enumerate([*WAITS, None], start=1):
        with ThreadPoolExecutor(4) as pool:
            errors = list(pool.map(attempt, symbols))
        symbols = [symbol for symbol, error in zip(symbols, errors) if error]
        is_limited = any(isinstance(error, YFRateLimitError) for error in errors)
        if not symbols or (tries > 1 and not is_limited):
            return symbols
        if wait:
            print(f"{len(symbols)} did not come. Trying again in {wait} seconds.")
            time.sleep(wait)
    raise Failure("Yahoo is limiting the rate of requests. Run this again in an hour.")


def fetch(symbols: list[str], table: dict[str, pd.DataFrame]) -> list[str]:
    missing: list[str] = []
    for first in range(0, len(symbols), BATCH):
        batch = symbols[first : first + BATCH]
        missing += fetch_batch(batch, table)
        print(f"Asked for {first + len(batch)} of {len(symbols)}.")
        if len(missing) > max(2, len(symbols) // 5) or len(missing) == len(symbols):
            raise Failure(f"Yahoo gave nothing for {', '.join(missing)}. Check the connection and the tickers.")
    return missing


def fetch_index(table: dict[str, pd.DataFrame], stocks: list[str]) -> list[str]:
    """The first of the indices that covers the stocks' days. Yahoo has only a few days of some."""
    days = max(len(table[symbol]) for symbol in stocks if symbol in table)
    for symbol in INDICES:
        if not fetch_batch([symbol], table) and (len(table[symbol]) > 0.9 * days or symbol == INDICES[-1]):
            return [symbol]
        print(f"Yahoo has too little of the index {symbol}.")
    if INDICES:
        raise Failure("The index could not be had. Try again later.")
    return []


def fetch_rates(table: dict[str, pd.DataFrame], symbols: list[str]) -> list[str]:
    units = {table[symbol]["Currency"].iloc[-1] for symbol in symbols} | {CURRENCY}
    currencies = {HUNDREDTHS.get(unit, unit) for unit in units if isinstance(unit, str)}
    # Each is the price of a dollar, and Fewfolio crosses them.
    rates = [f"{currency}=X" for currency in sorted(currencies - {"USD"})] if len(currencies) > 1 else []
    if missing := fetch_batch(rates, table):
        raise Failure(f"These exchange rates could not be had: {', '.join(missing)}.")
    return rates


def read(path: Path) -> dict[str, pd.DataFrame]:
    """An earlier run's prices by ticker, or none if the file is of another form."""
    try:
        types = {"Date": str, "Ticker": str, "Close": float}
        rows = pd.read_csv(path, usecols=COLUMNS, dtype=types, keep_default_na=False, na_values=[""])
    except (OSError, ValueError):
        return {}
    return {symbol: days[COLUMNS] for symbol, days in rows.groupby("Ticker")}


def write(table: dict[str, pd.DataFrame], symbols: list[str], path: Path) -> None:
    rows = pd.concat([table[symbol] for symbol in symbols])
    if SECTORS:
        rows["Sector"] = rows["Ticker"].map(SECTORS)
    # The old file is replaced in one step, and only by a whole one.
    draft = path.with_suffix(".draft")
    rows.to_csv(draft, index=False, float_format="%.10g")
    draft.replace(path)


def main() -> None:
    old = read(OUTPUT)
    table = {**old, **read(UNFINISHED)}
    # Prices that were fetched for fewer years are fetched afresh.
    first_day = min((days["Date"].iloc[0] for days in table.values()), default=START)
    if pd.Timestamp(first_day) > pd.Timestamp(START) + pd.Timedelta(days=30):
        table = {}
    try:
        missing = fetch(TICKERS, table)
        stocks = [symbol for symbol in TICKERS if symbol in table]
        symbols = fetch_index(table, stocks) + stocks
        symbols += fetch_rates(table, symbols)
    except (Failure, KeyboardInterrupt) as cause:
        if table:
            write(table, list(table), UNFINISHED)
        sys.exit(f"{str(cause) or 'Stopped.'} {OUTPUT} was not changed.")

    if OUTPUT.exists() and not (old and set(old) <= set(symbols)):
        print(f"{OUTPUT} held other data too, so it is kept as {shutil.copy(OUTPUT, 'prices.old')}.")
    write(table, symbols, OUTPUT)
    UNFINISHED.unlink(missing_ok=True)
    print(f"Saved {OUTPUT} with {len(stocks)} of {len(TICKERS)} stocks. Drop it on Fewfolio.")
    if unknown := [symbol for symbol in missing if symbol not in table]:
        print("Missing, as Yahoo has no prices:", ", ".join(unknown))
    if ended := [symbol for symbol in missing if symbol in table]:
        print("Kept as they were, as Yahoo has nothing new:", ", ".join(ended))


if __name__ == "__main__":
    main()
