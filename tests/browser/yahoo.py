"""Runs a script or a notebook with the real yfinance, whose transport answers from an invented market.

Usage: yahoo.py FILE PLAN. The plan is JSON:
  unknown, empty  symbols that get Yahoo's 404, or a reply with no body
  limited         [first, last]: these requests for charts, by their number, get a 429
  days_ago        how long ago the last prices are
  splits          {symbol: days ago}: 2 for 1, with the earlier closes restated as Yahoo does
Each request for a chart is listed in asked.txt, and each wait in waited.txt.
"""

import functools
import itertools
import json
import math
import random
import socket
import sys
import time
from datetime import datetime, timedelta, timezone
from pathlib import Path
from urllib.parse import unquote, urlparse

import curl_cffi.requests
import nbformat
import yfinance

PLAN = json.loads(sys.argv[2])
TODAY = datetime.now(timezone.utc).replace(hour=14, minute=30, second=0, microsecond=0)
DAYS = [day for back in range(2000, 0, -1) if (day := TODAY - timedelta(days=back)).weekday() < 5]
NUMBERS = itertools.count(1)


@functools.cache
def shocks(seed):
    dice = random.Random(seed)
    return [dice.gauss(0, 0.008) for _ in DAYS]


def closes(symbol):
    if symbol.endswith("=X"):
        return [0.8 * math.exp(total / 4) for total in itertools.accumulate(shocks(symbol))]
    own = 0 if symbol.startswith("^") else 1
    moves = (common + own * shock for common, shock in zip(shocks("market"), shocks(symbol)))
    return [round(100 * math.exp(total), 4) for total in itertools.accumulate(moves)]


def chart(symbol, query):
    last = TODAY - timedelta(days=PLAN.get("days_ago", 0))
    first = query.get("period1", (last - timedelta(days=7)).timestamp())
    split_ago = PLAN.get("splits", {}).get(symbol)
    scale = 0.5 if split_ago else 1
    rows = [(day, close * scale) for day, close in zip(DAYS, closes(symbol)) if first <= day.timestamp() and day <= last]
    stamps, prices = [int(day.timestamp()) for day, _ in rows], [close for _, close in rows]
    pays = symbol[0] != "^" and "=" not in symbol
    ex_dates = [int(day.timestamp()) for day, _ in rows if pays and day.month % 3 == 0 and day.day <= 7 and day.weekday() == 2]
    split_dates = [stamp for stamp in stamps if split_ago and stamp >= (TODAY - timedelta(days=split_ago)).timestamp()][:1]
    session = {"timezone": "UTC", "start": stamps[-1], "end": stamps[-1] + 3600, "gmtoffset": 0}
    meta = {
        "currency": symbol[:3] if "=" in symbol else "GBp" if symbol.endswith(".L") else "USD",
        "symbol": symbol,
        "instrumentType": "EQUITY" if pays else "INDEX",
        "exchangeTimezoneName": "America/New_York",
        "priceHint": 2,
        "regularMarketTime": stamps[-1],
        "currentTradingPeriod": dict.fromkeys(["pre", "regular", "post"], session),
        "tradingPeriods": [[session]],
        "validRanges": ["1d", "5d", "1mo", "1y", "5y", "max"],
    }
    events = {"dividends": {str(stamp): {"amount": 0.5 * scale, "date": stamp} for stamp in ex_dates}}
    events["splits"] = {str(s): {"date": s, "numerator": 2, "denominator": 1, "splitRatio": "2:1"} for s in split_dates}
    quote = {**dict.fromkeys(["open", "high", "low", "close"], prices), "volume": [1000] * len(rows)}
    indicators = {"quote": [quote], "adjclose": [{"adjclose": prices}]}
    result = {"meta": meta, "timestamp": stamps, "indicators": indicators}
    return {"chart": {"result": [{**result, "events": {k: v for k, v in events.items() if v}}], "error": None}}


def note(name, line):
    with open(name, "a") as log:
        log.write(f"{line}\n")


def answer(path, query):
    if "/finance/chart/" not in path:
        return 200, "crumb"
    symbol = unquote(path.rsplit("/", 1)[1])
    first, last = PLAN.get("limited", [0, 0])
    if first <= next(NUMBERS) <= last:
        return 429, "Too Many Requests"
    if "period1" in query:
        note("asked.txt", f"{symbol} {(TODAY.timestamp() - query['period1']) // 86400:.0f}")
    if symbol in PLAN.get("empty", []):
        return 200, ""
    if symbol in PLAN.get("unknown", []):
        error = {"code": "Not Found", "description": "No data found, symbol may be delisted"}
        return 404, json.dumps({"chart": {"result": None, "error": error}})
    return 200, json.dumps(chart(symbol, query))


def request(_session, method, url, params=None, **_options):
    response = curl_cffi.requests.Response()
    response.status_code, text = answer(urlparse(url).path, params or {})
    response.url, response.content, response.ok = url, text.encode(), response.status_code == 200
    return response


def refuse(*_args, **_options):
    raise AssertionError("a request went round the transport")


curl_cffi.requests.Session.request = request
curl_cffi.Curl.perform = socket.socket.connect = refuse
time.sleep = lambda seconds: note("waited.txt", seconds)
yfinance.set_tz_cache_location("cache")

target = Path(sys.argv[1])
sources = [target.read_text()]
if target.suffix == ".ipynb":
    notebook = nbformat.read(target, as_version=4)
    nbformat.validate(notebook)
    sources = [cell.source for cell in notebook.cells if cell.cell_type == "code" and not cell.source.startswith("%pip")]
names = {"__name__": "__main__"}
for source in sources:
    exec(compile(source, target.name, "exec"), names)
