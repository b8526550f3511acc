"""Pairs each subject's two tables in time, as a lab would by hand, and prints n, bias and ARMS."""

import sys
from pathlib import Path

import pandas as pd

manifest = Path(sys.argv[1])
pairs = []
for _, rows in pd.read_csv(manifest).groupby("subject"):
    test, reference = (pd.read_csv(manifest.parent / name, parse_dates=["time"]) for name in rows.file)
    pairs.append(
        pd.merge_asof(
            test, reference, on="time", direction="nearest", tolerance=pd.Timedelta("1s"), suffixes=("", "_reference")
        )
    )
both = pd.concat(pairs)
error = (both.spo2 - both.spo2_reference).dropna()
print(f"{len(error)} {error.mean():.6f} {(error**2).mean() ** 0.5:.6f}")
