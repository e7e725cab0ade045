"""Usage: train.py FEATURES.csv OUT.pickle. Learns to tell bad providers from good."""

import pickle
import sys
from pathlib import Path

import pandas as pd
from sklearn.metrics import roc_auc_score
from sklearn.tree import DecisionTreeClassifier

# What a peer knows as it chooses. The window's own ratings come after that, so they would leak.
COLUMNS = ["earlier_count", "earlier_mean", "earlier_latest", "advice_count", "advice_mean",
           "advice_sd", "advice_median"]
MISSING = -1

rows = pd.read_csv(sys.argv[1]).query("lookups > 0")
features, bad = rows[COLUMNS].fillna(MISSING).to_numpy(), rows["truth_bad"].to_numpy()

# Rows of one run are alike, so the test is of a whole run that training has not seen.
held_out = (rows["run"] == rows["run"].max()).to_numpy()
tree = DecisionTreeClassifier(min_samples_leaf=100, random_state=0)
tree.fit(features[~held_out], bad[~held_out])
auc = roc_auc_score(bad[held_out], tree.predict_proba(features[held_out])[:, 1])
print(f"Trained on {(~held_out).sum():,} rows; the AUC on the last run is {auc:.3f}")
Path(sys.argv[2]).write_bytes(pickle.dumps((tree, COLUMNS, MISSING)))
