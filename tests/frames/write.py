"""Writes the Parquet files of this folder from the invented market in ../inputs/clean. Run it here."""

from decimal import Decimal

import pandas as pd
import polars as pl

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
