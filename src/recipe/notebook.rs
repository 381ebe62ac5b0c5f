//! The script as a notebook, which runs in Colab as it is.

use serde_json::json;

const INTRODUCTION: &str = "# Prices for Fewfolio

Choose **Runtime, Run all**. When it ends, your browser saves `prices.csv`. Drop that on Fewfolio.

To fetch only what is new, first add your last `prices.csv` under **Files**, on the left.";

const SAVE: &str = r#"try:
    from google.colab import files
except ImportError:
    print("prices.csv is beside this notebook.")
else:
    files.download("prices.csv")"#;

pub fn around(script: &str) -> String {
    let code = |id: &str, source: &str| json!({"cell_type": "code", "id": id, "metadata": {}, "execution_count": null, "outputs": [], "source": source});
    let notebook = json!({
        "nbformat": 4,
        "nbformat_minor": 5,
        "metadata": {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}},
        "cells": [
            {"cell_type": "markdown", "id": "introduction", "metadata": {}, "source": INTRODUCTION},
            code("install", "%pip install --quiet --upgrade yfinance"),
            code("fetch", script),
            code("save", SAVE),
        ],
    });
    notebook.to_string()
}
