"""Rewrites simulated.json: what ../shared/reference/reference.py, in NumPy, makes of the simulated market.

    python tests/reference/make.py target/debug/fewfolio
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parents[2] / "shared" / "reference"))
import reference

with tempfile.TemporaryDirectory() as folder:
    subprocess.run([sys.argv[1], "example", "quick", folder], check=True)
    reference.DATA = Path(folder)
    (reference.DATA / "simulated_sectors.csv").rename(reference.DATA / "sectors.csv")
    expected = reference.expected("simulated_prices.csv")

kept = {key: expected[key] for key in ["rebalances", "first_date", "methods"]}
(HERE / "simulated.json").write_text(json.dumps(kept, indent=1) + "\n")
