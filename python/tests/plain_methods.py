"""The five methods with a cost at each node, written straight from their definitions in dense NumPy."""

import networkx as nx
import numpy as np


class Network:
    """A graph with curvatures h. Ends 2e and 2e + 1 belong to edge e, and each column of `c` is one set of values."""

    def __init__(self, graph, h):
        self.graph, self.h, n = graph, np.asarray(h, dtype=float), len(graph)
        ends = np.array(graph.edges).ravel()
        self.weights = np.repeat([weight for *_, weight in graph.edges(data="weight", default=1.0)], 2)
        self.select, self.swap = np.eye(n)[ends], np.arange(len(ends)) ^ 1
        self.adjacency = nx.to_numpy_array(graph, nodelist=range(n), weight=None)
        self.neighbours = self.adjacency.sum(axis=0)
        links = self.adjacency / (1 + np.maximum.outer(self.neighbours, self.neighbours))
        self.metropolis = links + np.diag(1 - links.sum(axis=0))
        # An orthonormal basis of the values whose answer is 0.
        self.starts = np.linalg.svd(self.h[None])[2][1:].T

    def options(self):
        return {"costs": dict(enumerate(self.h)), "weighted": bool(np.any(self.weights != 1))}

    def read_out(self, rho):
        total = self.h + rho * (self.weights @ self.select)
        return self.select.T * self.weights / total[:, None], self.h / total

    def admm_matrix(self, rho, relaxation):
        eye = np.eye(len(self.swap))
        return (1 - relaxation) * eye + relaxation * (2 * rho * self.select @ self.read_out(rho)[0] - eye)[self.swap]

    def run(self, method, c, rho=None, relaxation=None, step=None, arrives=lambda shape: 1.0):
        """Yields x for the rounds 0, 1, 2, …. Only node-admm and push-sum use `arrives`."""
        h, mix, x = self.h[:, None], self.metropolis, c
        lazy, y, s, x_last = (np.eye(len(c)) + mix) / 2, 0 * c, h + 0 * c, None
        if method == "node-admm":
            (read_out, own), z = self.read_out(rho), rho * self.select @ c
        if method == "push-sum":
            y, sent, heard = h * c, 0, np.zeros((2, len(self.swap), c.shape[1]))
        while True:
            yield x
            if method == "node-admm":
                z = z + arrives(z.shape) * relaxation * ((2 * rho * self.select @ x - z)[self.swap] - z)
                x = own[:, None] * c + read_out @ z
            elif method == "push-sum":
                shares = np.array([y, s]) / (1 + self.neighbours[:, None])
                sent = sent + (self.select @ shares)[:, self.swap]
                news = arrives(heard[0].shape) * (sent - heard)
                heard, (y, s) = heard + news, shares + self.select.T @ news
                x = np.divide(y, s, out=c.copy(), where=s > 0)
            elif method == "diging":
                x_new = mix @ x - step * y
                x, y = x_new, mix @ y + h * (x_new - x)
            elif x_last is None:
                x, x_last = (mix @ x if method == "extra" else x), x
            elif method == "extra":
                x, x_last = x + mix @ x - lazy @ x_last - step * h * (x - x_last), x
            else:
                x, x_last = lazy @ (2 * x - x_last - step * h * (x - x_last)), x

    def rounds(self, method, tolerance, **parameters):
        runs = enumerate(self.run(method, self.starts, **parameters))
        return next(t for t, errors in runs if np.linalg.norm(errors, 2) <= tolerance)

    def eigenvalues(self, method, rho=None, relaxation=None, step=None):
        """The roots of the recurrence in x, less those of the fixed points and of the hidden alternating state."""
        eye, h, mix = np.eye(len(self.h)), np.diag(self.h), self.metropolis
        if method == "push-sum":
            return without(np.linalg.eigvals((eye + self.adjacency) / (1 + self.neighbours)), 1)
        if method == "node-admm":
            adjacency = nx.to_numpy_array(self.graph, nodelist=range(len(eye)))
            degrees = np.diag(adjacency.sum(axis=0))
            inverse = np.linalg.inv(h + rho * degrees)
            now, before = 2 * rho * inverse @ adjacency, inverse @ (h - rho * degrees)
        else:
            lazy = (eye + mix) / 2
            now, before = {
                "extra": (eye + mix - step * h, step * h - lazy),
                "nids": (lazy @ (2 * eye - step * h), lazy @ (step * h - eye)),
                "diging": (2 * mix - step * h, step * h - mix @ mix),
            }[method]
        roots = without(np.linalg.eigvals(np.block([[now, before], [eye, 0 * eye]])), 1)
        if method != "node-admm":
            return roots
        return 1 - relaxation + relaxation * (without(roots, -1) if nx.is_bipartite(self.graph) else roots)

    def rate(self, method, **parameters):
        return max(abs(self.eigenvalues(method, **parameters)))

    def moving_part(self, rho, relaxation):
        """An orthonormal basis of the states that are orthogonal to the fixed points, and T − I."""
        change = self.admm_matrix(rho, relaxation) - np.eye(len(self.swap))
        return np.linalg.svd(change)[2][: len(self.swap) // 2 + len(self.h) - 1].T, change

    def mean_square_rate(self, loss, rho, relaxation):
        """From the map on the second moment, with a Kronecker product for each message."""
        basis, change = self.moving_part(rho, relaxation)
        mean = np.eye(len(basis.T)) + (1 - loss) * basis.T @ change @ basis
        to, of = ((rows[:, :, None] * rows[:, None]).reshape(len(rows), -1) for rows in (basis, change @ basis))
        return max(abs(np.linalg.eigvals(np.kron(mean, mean) + loss * (1 - loss) * to.T @ of))) ** 0.5

    def mean_square_errors(self, loss, rho, relaxation):
        """Yields, for each round, the worst root mean square error and the values that have it."""
        change, (read_out, own) = self.moving_part(rho, relaxation)[1], self.read_out(rho)
        forcing = relaxation * 2 * rho * (self.select @ (own[:, None] * self.starts))[self.swap]
        start = rho * self.select @ self.starts + np.linalg.lstsq(change, forcing, rcond=1e-10)[0]
        mean, weight = np.eye(len(change)) + (1 - loss) * change, read_out.T @ read_out
        while True:
            squares, vectors = np.linalg.eigh(start.T @ weight @ start)
            yield squares[-1] ** 0.5, self.starts @ vectors[:, -1:]
            weight = mean.T @ weight @ mean + loss * (1 - loss) * change.T * np.diag(weight) @ change


def without(values, value):
    return np.delete(values, np.argmin(abs(values - value)))


def plain(graph):
    """The same edges on the nodes 0, 1, 2, … in that order, with no weights."""
    result = nx.empty_graph(len(graph))
    result.add_edges_from(nx.convert_node_labels_to_integers(graph).edges)
    return result


def best_gap(network, method, points):
    """By a scan of many decades, and two finer ones about its best point."""
    relaxations = np.linspace(0, 1, 1001)[1:, None]

    def gap(log):
        if method != "node-admm":
            return 1 - network.rate(method, step=10**log)
        roots = network.eigenvalues(method, rho=10**log, relaxation=1)
        return 1 - abs(1 - relaxations * (1 - roots)).max(axis=1).min()

    scan = np.linspace(-7, 5, points)
    for _ in range(3):
        best, width = max(scan, key=gap), scan[1] - scan[0]
        scan = np.linspace(best - width, best + width, 21)
    return gap(best)
