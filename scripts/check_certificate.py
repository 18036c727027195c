#!/usr/bin/env python3
"""Checks a certificate of eigenvalue bounds in exact arithmetic, and prints what follows from it.

Usage: python3 check_certificate.py FILE

The exit status is 0 if the certificate is valid, and 1 if it is not. docs/reference/certificates.md has the format, and the
proof that these checks imply the bounds. Only the standard library is used, and no result depends on a rounding.
"""

from __future__ import annotations

import hashlib
import json
import math
import sys
from collections import defaultdict
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction
from typing import Any

# Part 1: is the certificate valid?

# For each quantity: its symbol, the sign of Adj in its matrix D ± Adj, whether it is taken relative to D rather than I,
# and how many eigenvalues come before it, counted from its end of the spectrum.
QUANTITIES = {
    "walk_gap": ("delta", -1, True, 1),
    "walk_bottom": ("1 + omega_bar", +1, True, 0),
    "laplacian_low": ("lambda_2", -1, False, 1),
    "laplacian_high": ("lambda_max", -1, False, 0),
}


class Invalid(Exception):
    pass


def require(condition: bool, fault: str) -> None:
    if not condition:
        raise Invalid(fault)


def field(record: Any, name: str, kind: type | None = None) -> Any:
    require(isinstance(record, dict) and name in record, f'"{name}" is missing')
    require(kind is None or type(record[name]) is kind, f'"{name}" has the wrong type')
    return record[name]


def exact(number: Any) -> Fraction:
    """The double that a number parses to, as a fraction."""
    require(type(number) in (int, float) and abs(number) <= sys.float_info.max, f"{number!a:.40} is no finite number")
    return Fraction(float(number))


def require_nodes(nodes: list[Any], count: int, place: str) -> None:
    require(all(type(i) is int and 0 <= i < count for i in nodes), f"{place} names a node that does not exist")
    require(len(set(nodes)) == len(nodes), f"{place} names a node twice")


class Graph:
    """A simple, connected graph with positive weights."""

    def __init__(self, names: list[Any], edges: list[Any]) -> None:
        require(len(names) > 1 and all(type(name) in (str, int) for name in names), "the nodes are not 2 or more names")
        self.names = [str(name) for name in names]
        self.neighbours: list[dict[int, Fraction]] = [{} for _ in names]
        for index, edge in enumerate(edges):
            require(type(edge) is list and len(edge) == 3, f"edge {index} is not [i, j, weight]")
            require_nodes(edge[:2], len(names), f"edge {index}")
            i, j, weight = edge[0], edge[1], exact(edge[2])
            require(weight > 0 and j not in self.neighbours[i], f"edge {index} is repeated or has no positive weight")
            self.neighbours[i][j] = self.neighbours[j][i] = weight
        self.edges = [(i, j, w) for i, row in enumerate(self.neighbours) for j, w in row.items() if i < j]
        self.degrees = [sum(row.values(), Fraction(0)) for row in self.neighbours]
        sides, reached = {0: False}, [0]
        for i in reached:
            for j in self.neighbours[i]:
                if j not in sides:
                    sides[j] = not sides[i]
                    reached.append(j)
        require(len(reached) == len(names), "the graph is not connected")
        self.bipartite = all(sides[i] != sides[j] for i, j, _ in self.edges)


def check_bound(graph: Graph, quantity: str, bound: Any) -> Interval:
    _, sign, by_degree, before = QUANTITIES[quantity]
    require(quantity != "walk_bottom" or not graph.bipartite, "the graph is bipartite")
    lower, upper = exact(field(bound, "lower")), exact(field(bound, "upper"))
    mass = graph.degrees if by_degree else [Fraction(1)] * len(graph.names)

    # One side is the Rayleigh quotient of a vector.
    x = [exact(entry) for entry in field(bound, "vector", list)]
    require(len(x) == len(mass), "the vector does not have one number for each node")
    mean = sum(m * x[i] for i, m in enumerate(mass)) / sum(mass) if before else 0
    norm = sum(m * (x[i] - mean) ** 2 for i, m in enumerate(mass))
    require(norm > 0, "the vector is trivial")
    quotient = sum((w * (x[i] + sign * x[j]) ** 2 for i, j, w in graph.edges), Fraction(0)) / norm
    if quantity == "laplacian_high":
        require(lower <= quotient, "the lower bound is above the vector's Rayleigh quotient")
        orientation, shift = -1, upper
    else:
        require(upper >= quotient, "the upper bound is below the vector's Rayleigh quotient")
        orientation, shift = +1, lower

    # The other side is a count of the negative eigenvalues of K = ±(D ± Adj − shift·mass).
    entries = [(i, i, orientation * (degree - shift * mass[i])) for i, degree in enumerate(graph.degrees)]
    entries += [(i, j, orientation * sign * w) for i, j, w in graph.edges]
    check_columns(len(mass), entries, field(bound, "columns", list), before)
    return Interval(lower, upper)


def check_columns(order: int, entries: list[tuple[int, int, Fraction]], listed: list[Any], negatives: int) -> None:
    """Checks that R = K − Σ s·ggᵀ is diagonally dominant. `entries` is the upper triangle of K."""
    columns = []
    for index, column in enumerate(listed):
        sign, nodes, values = field(column, "sign"), field(column, "nodes", list), field(column, "values", list)
        require(exact(sign) in (1, -1), f"the sign of column {index} is neither 1 nor -1")
        require(len(nodes) == len(values), f"column {index} does not have one value for each of its nodes")
        require_nodes(nodes, order, f"column {index}")
        columns.append((int(sign), sorted((i, exact(values[place])) for place, i in enumerate(nodes))))
    count = sum(sign < 0 for sign, _ in columns)
    require(count <= negatives, f"{count} of the columns are negative, and at most {negatives} may be")

    # Every denominator is a power of two, so the largest is a multiple of all. Times its square, R has integer entries.
    numbers = [value for _, g in columns for _, value in g] + [value for _, _, value in entries]
    scale = max(number.denominator for number in numbers)
    rows: list[defaultdict[int, int]] = [defaultdict(int) for _ in range(order)]
    for i, j, value in entries:
        rows[i][j] = int(value * scale**2)
    for sign, column in columns:
        g = [(i, value.numerator * (scale // value.denominator)) for i, value in column]
        for place, (i, g_i) in enumerate(g):
            row, multiple = rows[i], sign * g_i
            for j, g_j in g[place:]:
                row[j] -= multiple * g_j

    others = [0] * order
    for i, row in enumerate(rows):
        diagonal = row.pop(i)
        for j, entry in row.items():
            others[i] += abs(entry)
            others[j] += abs(entry)
        require(diagonal >= others[i], f"the remainder is not diagonally dominant in row {i}")


def check(certificate: Any) -> tuple[Graph, dict[str, Interval]]:
    require(field(certificate, "certificate_format", int) == 1, "only certificate_format 1 is known")
    graph, bounds = Graph(field(certificate, "nodes", list), field(certificate, "edges", list)), {}
    for bound in field(certificate, "bounds", list):
        quantity = field(bound, "quantity", str)
        require(quantity in QUANTITIES and quantity not in bounds, f"{quantity!a:.40} is unknown or repeated")
        try:
            bounds[quantity] = check_bound(graph, quantity, bound)
        except Invalid as fault:
            raise Invalid(f"{quantity}: {fault}") from None
    require(len(bounds) > 0, "it has no bounds")
    return graph, bounds


# Part 2: what follows from the bounds, by the tuning table of docs/mathematics/rates.md?


@dataclass(frozen=True)
class Interval:
    """The result of each operation holds every value that its operands allow."""

    low: Fraction
    high: Fraction

    def __add__(self, other: Interval) -> Interval:
        return Interval(self.low + other.low, self.high + other.high)

    def __sub__(self, other: Interval) -> Interval:
        return Interval(self.low - other.high, self.high - other.low)

    def __mul__(self, other: Interval) -> Interval:
        products = [a * b for a in (self.low, self.high) for b in (other.low, other.high)]
        return Interval(min(products), max(products))

    def __truediv__(self, other: Interval) -> Interval:
        assert other.low > 0
        return self * Interval(1 / other.high, 1 / other.low)

    def __or__(self, other: Interval) -> Interval:
        return Interval(min(self.low, other.low), max(self.high, other.high))

    def clamped(self, least: Interval, most: Interval) -> Interval:
        return Interval(min(max(self.low, least.low), most.low), min(max(self.high, least.high), most.high))

    def sqrt(self) -> Interval:
        """For a quantity that is known not to be negative."""
        unit = 2**600
        low, high = (math.isqrt(max(0, math.ceil(end * unit**2))) for end in (self.low, self.high))
        return Interval(Fraction(max(0, low - 1), unit), Fraction(high + 1, unit))

    def __str__(self) -> str:
        low = Context(13, ROUND_FLOOR).divide(self.low.numerator, self.low.denominator)
        return f"[{low:g}, {Context(13, ROUND_CEILING).divide(self.high.numerator, self.high.denominator):g}]"


ZERO, ONE, TWO, THREE, FOUR = (Interval(Fraction(k), Fraction(k)) for k in range(5))


def admm(graph: Graph, bounds: dict[str, Interval]) -> tuple[Interval, Interval, Interval] | str:
    """The best ρ and γ and their rate, or why they do not follow."""
    n, m = len(graph.names), len(graph.edges)
    if "walk_gap" not in bounds:
        return "needs walk_gap"
    if m == 1:
        return TWO, TWO, ZERO
    if m == n == 3:
        if len(set(graph.degrees)) > 1:
            return "a weighted triangle has no closed form"
        return THREE.sqrt(), (TWO + TWO * THREE.sqrt()) / THREE, TWO / THREE.sqrt() - ONE
    delta = bounds["walk_gap"].clamped(ZERO, ONE)  # A negative ω* is tuned as ω* = 0.
    omega, rho = ONE - delta, (TWO * (delta * (TWO - delta)).sqrt()).clamped(ZERO, TWO)
    ratio = TWO * omega / (TWO + rho)  # This equals √((2 − ρ)/(2 + ρ)).
    if m - n + graph.bipartite > 0:
        gamma = FOUR / (THREE - ratio)
        return rho, gamma, gamma - ONE
    if graph.bipartite:
        return rho, TWO, ratio
    if "walk_bottom" not in bounds:
        return "needs walk_bottom, because the only cycle is odd"
    outer = (ONE - bounds["walk_bottom"]).clamped(omega, ONE)  # The larger of |ω̄| and ω*.
    gamma = TWO * (TWO + rho) / (TWO + rho + outer - omega + (outer * outer - omega * omega).sqrt())
    rate = ONE - gamma * (ONE - ratio) / TWO
    root = (ONE - outer * outer).sqrt()
    other_rate = outer / (ONE + root)
    if rate.high <= other_rate.low:
        return rho, gamma, rate
    if other_rate.high <= rate.low:
        return TWO * root, TWO, other_rate
    return rho | TWO * root, gamma | TWO, rate.clamped(ZERO, other_rate)


def speedup(graph: Graph, delta: Interval, gd_gap: Interval) -> str:
    """Judges C(1 − τ_G) ≤ (1 − τ_A)² ≤ 2ΔC(1 − τ_G), with C = (2 − γ)²(1 + δ)/(2δ) and 1 − τ_A = 2 − γ."""
    n, m = len(graph.names), len(graph.edges)
    if m - n + graph.bipartite == 0 or delta.low > 1:
        return "does not apply"
    # Two nodes with no edge between them make ω* ≥ 0.
    if delta.low <= 0 or (delta.high > 1 and 2 * m == n * (n - 1)):
        return "not decided by these bounds"
    middle, spread = TWO * delta / ((ONE + delta) * gd_gap), 2 * max(graph.degrees) / min(graph.degrees)
    holds, fails = 1 <= middle.low and middle.high <= spread, middle.high < 1 or spread < middle.low
    verdict = "holds" if holds else "fails" if fails else "not decided by these bounds"
    return f"{verdict}: (1 - tau_A)^2 / (C (1 - tau_G)) is in {middle}, against 1 and {float(spread):.13g}"


def checksum(graph: Graph) -> str:
    """SHA-256 of a sorted line for each edge: its two names in order, then its weight unless that is 1."""
    plain = [name.isprintable() and " " not in name and '"' not in name for name in graph.names]
    names = [name if plain[i] else json.dumps(name) for i, name in enumerate(graph.names)]
    lines = [" ".join(sorted([names[i], names[j]]) + [repr(float(w))] * (w != 1)) + "\n" for i, j, w in graph.edges]
    warning = "" if len(set(names)) == len(names) else " (names repeat, so this does not identify the graph)"
    return hashlib.sha256("".join(sorted(lines)).encode()).hexdigest() + warning


def conclusions(graph: Graph, bounds: dict[str, Interval]) -> dict[str, object]:
    n, m = len(graph.names), len(graph.edges)
    lines: dict[str, object] = {"graph": f"{n} nodes, {m} edges, m - n + b = {m - n + graph.bipartite}"}
    lines["edges sha256"] = checksum(graph)
    lines |= {QUANTITIES[quantity][0]: bound for quantity, bound in bounds.items()}
    if isinstance(best := admm(graph, bounds), str):
        lines["ADMM"] = best
    else:
        lines |= {"ADMM rho": best[0], "ADMM gamma": best[1], "ADMM rate": best[2], "ADMM 1 - rate": ONE - best[2]}
    lines["GD"], theorem = "needs positive bounds on lambda_2 and lambda_max", "not decided by these bounds"
    low, high = bounds.get("laplacian_low", ZERO), bounds.get("laplacian_high", ZERO)
    if low.low > 0 and high.low > 0:
        del lines["GD"]
        gap = (TWO / (ONE + high / low)).clamped(ZERO, ONE)
        lines |= {"GD alpha": TWO / (low + high), "GD rate": ONE - gap, "GD 1 - rate": gap}
        if "walk_gap" in bounds:
            theorem = speedup(graph, bounds["walk_gap"], gap)
    return lines | {"Theorem 6": theorem}


def main() -> int:
    if len(sys.argv) != 2 or sys.argv[1].startswith("-"):
        print(__doc__, file=sys.stderr)
        return 2
    try:
        with open(sys.argv[1], "rb") as file:
            graph, bounds = check(json.load(file))
    except (Invalid, OSError) as fault:
        print(f"invalid certificate: {fault}")
        return 1
    except (ValueError, RecursionError) as fault:
        print(f"invalid certificate: it is not JSON ({fault})")
        return 1
    print("valid certificate")
    for label, value in conclusions(graph, bounds).items():
        print(f"{label:<15}{value}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
