"""Reads the exported data in a folder with NumPy and SciPy, and holds it against the mathematics."""
import csv
import sys
from pathlib import Path

import numpy as np
import scipy.io
import scipy.linalg
from numpy.testing import assert_allclose, assert_array_equal

FOLDER = Path(sys.argv[1])


def load(name):
    """The archive, once the MAT file has been found to hold the same."""
    archive = dict(np.load(FOLDER / f"{name}.npz", allow_pickle=False))
    mat = {key: value for key, value in scipy.io.loadmat(FOLDER / f"{name}.mat").items() if key[0] != "_"}
    for number, rule in enumerate(mat.pop("rules")[0], 1):
        mat.update({f"rule{number}_{field}": rule[field] for field in rule.dtype.names})
    assert mat.keys() == archive.keys()
    for key, array in archive.items():
        assert key.isidentifier() and key.isascii()
        other = mat[key]
        if array.ndim > 0:
            assert other.shape == (array.shape + (1,))[:2], key
        if other.dtype == object:
            other = np.array(["".join(cell) for cell in other.flat])
        assert_array_equal(other.reshape(array.shape), array, key)
    return archive


def column(name, header, rule):
    with open(FOLDER / f"{name}.csv", encoding="utf-8", newline="") as file:
        return [float(row[header] or "nan") for row in csv.DictReader(file) if row["rule"] == rule]


samples = load("run-samples")
A, B, K, Q, P = (samples[name] for name in "ABKQP")
assert_array_equal(A, [[0, 1], [-2, 3]])
assert_array_equal(B, [[0], [1]])
assert_array_equal(K, [[-1, 4]])
assert_allclose(P, scipy.linalg.solve_continuous_lyapunov((A - B @ K).T, -Q), rtol=1e-12)
assert list(samples["state_names"]) == ["\u03b8\u0307", "\u0142\U0001f600"]
assert list(samples["state_units"]) == ["\u00b5m", ""]
assert samples["rule1_name"] == "\u0416 1" and samples["rule2_kind"] == "periodic"
time, x = samples["rule1_time"], samples["rule1_x"]
assert x.shape == (len(time), 2) and samples["rule1_u"].shape == (len(time), 1)
assert_allclose(samples["rule1_V"], np.einsum("ti,ij,tj->t", x, P, x), rtol=1e-12)
assert_array_equal(column("run-samples", "V", "\u0416 1"), samples["rule1_V"])

events = load("run-events")
period = 0.125
assert_allclose(events["rule2_time"], period * np.arange(1, 16))
flow = scipy.linalg.expm(np.block([[A, -B @ K], [np.zeros((2, 4))]]) * period)
step = flow[:2, :2] + flow[:2, 2:]
sent = [np.linalg.matrix_power(step, k) @ events["x0"] for k in range(1, 16)]
assert_allclose(events["rule2_x"], sent, rtol=1e-9)
assert events["rule3_x"].shape == (0, 2)

study = load("study-runs")
assert_allclose(study["rule2_start"], np.random.RandomState(42).uniform(-5, 5, (4, 2)), atol=1e-14)
assert study["rule2_events"].dtype == np.int64 and list(study["rule2_events"]) == [15] * 4
assert list(study["rule2_status"]) == ["ok"] * 4

grid = load("map-runs")
assert list(grid["axis_keys"]) == ["rule.2.period", "controller.K.1.2"]
periods, gains = np.meshgrid(grid["axis1"], grid["axis2"])
assert periods.shape == (2, 3)
assert_array_equal(grid["rule2_events"], np.where(gains > 3, np.floor(2 / periods), np.nan))
assert_array_equal(grid["rule2_status"], np.where(gains > 3, "ok", "unstable"))
for header, values in (("rule.2.period", periods), ("controller.K.1.2", gains), ("cost", grid["rule2_cost"])):
    assert_array_equal(column("map-runs", header, "Clock"), values.ravel())
print("agrees")
