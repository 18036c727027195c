"""Each section follows one script of docs/reference/deploying.md, and checks what that page promises."""

# ruff: noqa: F821
import subprocess

import numpy as np

# Section 1: node-admm. The error is a root mean square over the losses, so the runs from all starts share theirs.
assert all(abs(estimate - answer) < 1e-5 for estimate in estimates.values()) and 0 in curvature.values()
starts = np.linalg.svd([[curvature[i] for i in network]])[2][1:]
readings = dict(zip(network, starts.T, strict=True))


def worst_mean_square(rounds):
    errors = [np.array(list(run(readings, rounds).values())) for _ in range(150)]
    return np.linalg.eigvalsh(np.mean([error.T @ error for error in errors], axis=0))[-1] ** 0.5


# The mean of 150 runs is good to a few percent.
assert worst_mean_square(rounds) <= 1.1e-6 < worst_mean_square(rounds - 3)

# Section 2: Chebyshev's method.
assert all(abs(estimate - np.mean(list(readings.values()))) < 1e-5 for estimate in estimates.values())
readings = dict(zip(network, np.eye(34) - 1 / 34, strict=True))
last, before = (np.linalg.norm(list(run(readings, count).values()), 2) for count in (rounds, rounds - 1))
assert rounds == 43 and last <= 1e-6 < before

# Section 3: the paper's ADMM.
nodes = list(neighbours)
degrees = np.array([len(neighbours[i]) for i in nodes])


def worst_error(rounds):
    """Over all values, as a share of the starting error. The unit vectors span them."""
    runs = [read_out(run(start({i: float(i == k) for i in nodes}), rounds)) for k in nodes]
    errors = np.array([[each[i] for each in runs] for i in nodes]) - degrees / degrees.sum()
    return np.linalg.norm(errors * np.sqrt(np.outer(degrees, 1 / degrees)), 2)


compared = json.loads(subprocess.check_output(["eigenlift", "compare", "data/karate.edges", "--json"]))
assert (rounds, compared["methods"][0]["rounds"]) == (41, 40)
assert worst_error(41) < worst_error(40) <= 1e-6 < worst_error(39)

values = np.array([readings[i] for i in nodes])
mean = degrees @ values / degrees.sum()
assert abs(mean - values.mean()) > 0.01
assert all(abs(estimates[i] - mean) < 1e-5 and abs(plain[i] - values.mean()) < 1e-5 for i in nodes)

state = run(start(readings), 3)
i, j = nodes[0], neighbours[nodes[0]][0]
shift = (2 * mean - state[i].pop(j) - state[j].pop(i)) / (degrees.sum() - 2)
assert abs(shift) > 1e-3
assert all(abs(estimate - mean - shift) < 1e-9 for estimate in read_out(run(state, 200)).values())
