"""Writes the Parquet files of this folder, and of ../tables/periods, from the invented market in ../inputs/clean. Run it here."""

import struct
from decimal import Decimal

import cramjam
import pandas as pd
import polars as pl
from fastparquet.compression import compressions

prices = pd.read_csv("../inputs/clean/prices.csv", index_col="Date", parse_dates=True)

prices.to_parquet("pandas.parquet")
for packing in ["gzip", "brotli", "lz4", "zstd", None]:
    prices.to_parquet(f"packed_{packing}.parquet".lower(), compression=packing)
prices.to_parquet("fastparquet.parquet", engine="fastparquet")
prices.to_parquet("pages_2.parquet", data_page_version="2.0", row_group_size=15, use_dictionary=False)
prices.to_parquet("int96.parquet", use_deprecated_int96_timestamps=True)
prices.rename_axis(None).to_parquet("unnamed_index.parquet")
prices.astype("float32").to_parquet("singles.parquet")
prices.map(lambda price: Decimal(f"{price:.2f}")).to_parquet("decimals.parquet")
prices.tz_localize("Asia/Tokyo").to_parquet("midnight_in_tokyo.parquet")

fields = {"Adj Close": prices, "Close": prices * 1.02, "Volume": (prices * 0 + 1000).astype(int)}
pd.concat(fields, axis=1, names=["Price", "Ticker"]).to_parquet("yfinance.parquet")
long = prices.rename_axis(columns="ticker").stack().rename("close").to_frame()
long.to_parquet("long_with_two_indices.parquet")

wide = pl.from_pandas(prices.reset_index())
wide.with_columns(pl.col("Date").dt.date(), tags=["a", "b"]).write_parquet("polars.parquet")
wide.with_columns(pl.col("Date").dt.replace_time_zone("Australia/Sydney")).write_parquet("polars_sydney.parquet")
closes = (pl.col("Date") + pl.duration(hours=21)).dt.replace_time_zone("America/New_York")
wide.with_columns(closes).write_parquet("polars_evening_in_new_york.parquet")

prices.to_period("D").to_parquet("periods.parquet")
for name, frequency in {"weeks": "W-FRI", "months": "M", "quarters": "Q-NOV", "years": "Y"}.items():
    periods = pd.period_range("2020-06-10", periods=8, freq=frequency, name="Date")
    prices[:8].set_axis(periods).to_parquet(f"../tables/periods/{name}.parquet")


def in_hadoops_frame(page, **_):
    block = bytes(cramjam.lz4.compress_block(page, store_size=False))
    return struct.pack(">II", memoryview(page).nbytes, len(block)) + block


compressions["LZ4"] = in_hadoops_frame
prices.to_parquet("packed_lz4_by_hadoop.parquet", engine="fastparquet", compression="LZ4")
