"""Loads spectrum.json and admm.mtx, and compares the rate with a dense solve. See docs/reference/commands.md."""

import json

import numpy as np
import scipy.io

with open("spectrum.json") as file:
    spectrum = json.load(file)
values = [complex(v["re"], v["im"]) for v in spectrum["eigenvalues"] for _ in range(v["multiplicity"])]

admm = scipy.io.mmread("admm.mtx").toarray()
moduli = np.sort(abs(np.linalg.eigvals(admm)))
assert len(values) == len(moduli) and abs(moduli[-2] - spectrum["rate"]) < 1e-10
