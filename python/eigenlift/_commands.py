"""The functions that take one graph. Each hands its own arguments, as `locals()`, to a `Call`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, Unpack

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import is_path
from ._calls import Call, T
from ._native import extensions
from ._node_data import VALUE, by_edge, by_node, column_of
from ._options import Costs, Options, Path, Positions, Quadratic, Settings, Solver
from ._reports import Bottlenecks, Comparison, Improvement, Info, Lifting, Simulation, Spectrum, Tuning, Verification
from ._result import checked_format, run

if TYPE_CHECKING:
    import scipy.sparse


def verify(
    graph: Any,
    *,
    claim: str | Sequence[str] | None = None,
    as_printed: bool = False,
    rho: float | None = None,
    gamma: float | None = None,
    alpha: float | None = None,
    diagonal: Path | ArrayLike | None = None,
    solver: Solver = "auto",
    admm_matrix: Any = None,
    ends: Path | Iterable[tuple[Any, Any]] | None = None,
    prove: bool = False,
    certificate: Path | None = None,
    output: Path | None = None,
    **options: Unpack[Options],
) -> Verification:
    """Checks the paper's claims on a graph. A claim that fails is a result, not an exception: see `passed`.

    claim: the claims to check, such as "even-cycle"; by default, all.
    as_printed: `passed` also requires the paper's own wording to hold.
    rho, gamma, alpha: ADMM's penalty and relaxation, and gradient descent's step. Each defaults to its tuned value.
    diagonal: the lifting's D_A: "zero", "degree", "random", an array with an entry for each edge end, or a file.
    solver: how to measure eigenvalues.
    admm_matrix: your own matrix or its file, measured in place of T_A. Its rows go as in `Graph.ends`.
    ends: the pair (node, neighbour) of each of its rows, if they go in another order.
    prove: prove the bounds on the eigenvalues even where that is costly. `passed` is False if one is not proved.
    certificate: as `prove`, and write the proofs to this JSON file.
    output: write the report as .html, .md, .tex, .json or .txt.
    """
    return _on_graph(Verification, locals())


def tune(
    graph: Any,
    *,
    only: Literal["admm", "gd"] | None = None,
    tolerance: float | None = None,
    rho: float | None = None,
    gamma: float | None = None,
    alpha: float | None = None,
    method: str | None = None,
    costs: Costs | None = None,
    relaxation: float | None = None,
    step: float | None = None,
    set: Settings | None = None,
    problem: Quadratic | None = None,
    delta: float | None = None,
    loss: float | None = None,
    solver: Solver = "auto",
    prove: bool = False,
    certificate: Path | None = None,
    output: Path | None = None,
    **options: Unpack[Options],
) -> Tuning:
    """Finds the best parameters and their rates: `admm.rho`, `admm.gamma`, `admm.rate`, `gd.alpha` and `gd.rate`.

    only: tune one method, which is quicker.
    tolerance: also count the worst-case rounds that shrink the error by this factor.
    rho, gamma: also give the rate of ADMM at these parameters, as `given`. For many of them, see `sweep`.
    method: tune this one method instead, such as "node-admm". The result then has `tuned` and `given`, each with
        `parameters`, `rate` and `rounds`. With `costs` or `loss`, the default is "node-admm".
    costs: each node's curvature: "equal", "degree", a mapping or a pandas Series keyed by node, an array in the order
        of `Graph.nodes`, or a DataFrame or file with a column `curvature` or `variance`.
    loss: the share of messages that are lost.
    alpha, relaxation, step, set: the method's other parameters, as in `simulate`. Those left out are tuned to suit.
    problem, delta: for the paper's nine algorithms, as in `simulate`.
    solver, prove, certificate: as in `verify`.
    output: write the report as .json or .txt.
    """
    return _on_graph(Tuning, locals())


def spectrum(
    graph: Any = None,
    *,
    operator: Literal["admm", "gd", "walk", "laplacian"] | None = None,
    count: int | None = None,
    smallest: bool = False,
    density: int | None = None,
    vectors: bool | Path = False,
    named: bool = False,
    rho: float | None = None,
    gamma: float | None = None,
    alpha: float | None = None,
    solver: Solver = "auto",
    admm_matrix: Any = None,
    ends: Path | Iterable[tuple[Any, Any]] | None = None,
    matrix: Any = None,
    tolerance: float | None = None,
    method: str | None = None,
    costs: Costs | None = None,
    relaxation: float | None = None,
    step: float | None = None,
    set: Settings | None = None,
    problem: Quadratic | None = None,
    delta: float | None = None,
    output: Path | None = None,
    **options: Unpack[Options],
) -> Spectrum:
    """Measures eigenvalues, largest modulus first. The result's `values` is a complex array with each copy listed.

    operator: whose eigenvalues: T_A (the default), T_G, the walk matrix W or the Laplacian L.
    count: list only this many, and finish the last group of equal values. The default is all, or 10 on a large graph.
    smallest: list from the least modulus up; for the Laplacian, 0 and then the Fiedler value.
    density: also give the share of the walk's eigenvalues in each of this many equal parts of [−1, 1].
    vectors: also find eigenvectors. Given the path of a .csv or .mtx file, also write them there.
    named: start each row of that .csv file with the name of its node.
    rho, gamma, alpha, solver, admm_matrix, ends: as in `verify`.
    matrix: your own iteration x ← P·x in place of a graph: a square matrix, a file, or a list of them that are applied
        in turn. The result's `consensus` says where it leads.
    tolerance: with `matrix`, count the worst-case `rounds` that shrink the distance from the limit by this factor.
    method, costs, relaxation, step, set, problem, delta: as in `tune`, for the eigenvalues that one method's estimates can show.
    output: write the eigenvalues as .csv, .json or .txt.
    """
    call = Call("spectrum", locals())
    vectors_file: Any = vectors if is_path(vectors) else None
    if vectors_file is not None:
        view = "vectors." + checked_format(vectors_file, sorted(extensions("vectors")), "vectors")
        call.keywords["vectors"] = True
    if named is True and (vectors_file is None or view != "vectors.csv"):
        raise ValueError("named=True needs a .csv file as vectors=; the result itself always has `nodes` and `ends`")
    if matrix is None and tolerance is not None:
        raise ValueError("tolerance= needs matrix=; for a graph, tune() and compare() count rounds")
    if matrix is None:
        call.read_graph()
    else:
        call.read_matrix(excluded=("operator", "smallest", "density", "named", "admm_matrix", "ends"))
    result = call.finish(Spectrum)
    if vectors_file is not None:
        result._write(vectors_file, view)
    return result


def lift(
    graph: Any,
    *,
    rho: float | None = None,
    gamma: float | None = None,
    alpha: float | None = None,
    diagonal: Path | ArrayLike | None = None,
    solver: Solver = "auto",
    admm_matrix: Any = None,
    ends: Path | Iterable[tuple[Any, Any]] | None = None,
    output: Path | None = None,
    **options: Unpack[Options],
) -> Lifting:
    """Reports on ADMM as a lifting of gradient descent's Markov chain.

    alpha: by default γρ/(ρ+2). Any other value breaks the identities.
    The other keywords are as in `verify`.
    """
    return _on_graph(Lifting, locals())


def compare(
    graph: Any,
    *,
    tolerance: float = 1e-6,
    matrix: Any = None,
    costs: Costs | None = None,
    loss: float | None = None,
    solver: Solver = "auto",
    output: Path | None = None,
    width: str | None = None,
    title: str | None = None,
    bare: bool = False,
    **options: Unpack[Options],
) -> Comparison:
    """Compares ADMM with the other averaging methods, by rounds, messages and robustness.

    tolerance: count the worst-case rounds that shrink the error by this factor.
    matrix: add your own mixing matrix or schedule, as in `spectrum`. Rows go as in `Graph.nodes`, unless it names them.
    costs, loss: as in `tune`. They compare the methods that have a cost at each node, and `loss` alone the others too.
    output: write the table as .csv, .json or .txt, or the errors by round as .svg, .png or .pdf.
    width, title, bare: as in `plot`.
    """
    return _on_graph(Comparison, locals())


def bottlenecks(
    graph: Any,
    *,
    top: int = 5,
    tolerance: float = 1e-6,
    solver: Solver = "auto",
    output: Path | None = None,
    positions: Positions | None = None,
    width: str | None = None,
    title: str | None = None,
    bare: bool = False,
    **options: Unpack[Options],
) -> Bottlenecks:
    """Shows where the network is narrow, and which failure of one link or node slows ADMM most.

    top: list this many links, and this many nodes.
    tolerance: count the worst-case rounds that shrink the error by this factor.
    output: write the findings as .csv, .json or .txt, or the network with them marked as .svg, .png or .pdf.
    positions, width, title, bare: as in `plot`.
    """
    return _on_graph(Bottlenecks, locals())


def improve(
    graph: Any,
    *,
    links: int | None = None,
    candidates: Path | Iterable[tuple[Any, Any]] | None = None,
    range: float | None = None,
    penalties: float | None = None,
    tolerance: float = 1e-6,
    solver: Solver = "auto",
    output: Path | None = None,
    positions: Positions | None = None,
    width: str | None = None,
    title: str | None = None,
    bare: bool = False,
    **options: Unpack[Options],
) -> Improvement:
    """Finds new links, or a penalty for each link, that make ADMM faster. The caller's graph is not changed.

    links: add this many.
    candidates: choose them from these pairs of nodes, or from a file of them.
    range: build only links of at most this length, in the units of `positions`.
    penalties: choose a penalty for each link, the greatest at most this many times the least.
    tolerance: count the worst-case rounds that shrink the error by this factor.
    output: write the improved graph as .edges, .edgelist, .txt, .graphml, .mtx or .g6, the report as .json, or a
        picture of the changes as .svg, .png or .pdf.
    positions, width, title, bare: as in `plot`.
    """
    return _on_graph(Improvement, locals())


def info(graph: Any, *, output: Path | None = None, **options: Unpack[Options]) -> Info:
    """Shows what was read: changes, components, degrees and cycles. It finds no eigenvalue."""
    return _on_graph(Info, locals())


def matrix(
    graph: Any,
    name: Literal["S", "A", "B", "L", "W", "TA", "TG", "MA", "MG"] | None = None,
    *,
    rho: float | None = None,
    gamma: float | None = None,
    alpha: float | None = None,
    diagonal: Path | ArrayLike | None = None,
    method: str | None = None,
    costs: Costs | None = None,
    relaxation: float | None = None,
    step: float | None = None,
    set: Settings | None = None,
    problem: Quadratic | None = None,
    delta: float | None = None,
    **options: Unpack[Options],
) -> scipy.sparse.csr_array:
    """Builds one of the paper's matrices from its definition. It needs SciPy.

    Rows and columns go as in `Graph.nodes` or, where there is one for each edge end, as in `Graph.ends`.
    rho, gamma, alpha, diagonal: as in `verify`.
    method, costs, relaxation, step, set, problem, delta: as in `tune`, for a method's iteration matrix in place of `name`.
    """
    call = Call("matrix", locals())
    from scipy.sparse import csr_array

    call.read_graph()
    arrays = run("matrix", call.keywords)["arrays"]
    indices, indptr, shape = (np.frombuffer(arrays[part], dtype=np.int64) for part in ("indices", "indptr", "shape"))
    return csr_array((np.frombuffer(arrays["data"]), indices, indptr), shape=tuple(shape.tolist()))


def simulate(
    graph: Any,
    *,
    algorithm: str | Sequence[str] | None = None,
    problem: Literal["canonical", "regularised", "sensors"] = "canonical",
    rounds: int | None = None,
    tolerance: float | None = None,
    relative_tolerance: float | None = None,
    values: Path | Mapping[Any, Any] | ArrayLike | None = None,
    start: Path | Mapping[Any, Any] | ArrayLike | None = None,
    distances: Path | Mapping[Any, float] | ArrayLike | None = None,
    delta: float | None = None,
    epsilon: float | None = None,
    p: int | None = None,
    q: int | None = None,
    optimum: float | None = None,
    rho: float | None = None,
    gamma: float | None = None,
    alpha: float | None = None,
    relaxation: float | None = None,
    step: float | None = None,
    set: Settings | None = None,
    costs: Costs | None = None,
    loss: float | None = None,
    tune: bool | Literal["bayes", "grid"] = False,
    trials: int | None = None,
    plain_mean: bool = False,
    time_average: bool = False,
    solution: Path | None = None,
    output: Path | None = None,
    width: str | None = None,
    title: str | None = None,
    bare: bool = False,
    **options: Unpack[Options],
) -> Simulation:
    """Runs the paper's algorithms round by round. docs/reference/simulation.md has the problems and the defaults.

    algorithm: one or several of gd, msda1, msda2, msda3, pdmm, admm1, admm2, admm and xfilter; by default, all.
        In the result's fields admm goes by its other name, admm3.
        The methods of `compare` may be named too, and are the default with `costs` or `loss`.
    rounds: the cap on rounds.
    tolerance, relative_tolerance: stop at this error, or at this share of the first one.
    values, start: the values to average, and where the iteration starts; for sensors, positions (x, y). Each is a
        mapping or a pandas object keyed by node, an array in the order of `Graph.nodes`, or a file.
    distances: the sensors' measured distances, keyed by pairs of nodes, in the order of `Graph.edges`, or a file.
    delta, epsilon: the regulariser's weight, or ε = delta·n/m.
    p, q, optimum: the sensor problem's two powers, and the value of f that errors are measured from.
    costs, loss: as in `tune`. A column `value` beside the costs serves as `values`.
    rho, gamma, alpha, relaxation, step: those parameters of every algorithm that has them.
    set: any parameters, as in {"pdmm.rho": 0.5}.
    tune, trials: search for the other parameters' best values, in this many runs for each algorithm.
    plain_mean: make admm find the plain mean, not the degree-weighted one.
    time_average: read msda3's estimate as the average over agents and time.
    solution: write each node's final value to this .csv file.
    output: write the errors as .csv, .json or .txt, or their picture as .svg, .png or .pdf.
    width, title, bare: as in `plot`.
    """
    call = Call("simulate", locals())
    if solution is not None:
        checked_format(solution, ("csv",), "solution")
    keywords, analysed, dimension = call.keywords, call.read_graph(), 2 if problem == "sensors" else 1
    if values is None and start is None and (column := column_of(costs, VALUE)) is not None:
        # A relay has no reading.
        values = by_node(analysed, column, "values", 1)
        values = np.where(np.isnan(values) & (keywords["costs"] == 0), 0, values)
    keywords["values"] = by_node(analysed, values, "values", dimension)
    keywords["start"] = by_node(analysed, start, "start", dimension)
    keywords["distances"] = by_edge(analysed, distances, "distances")
    result = call.finish(Simulation)
    if solution is not None:
        result._write(solution, "solution.csv")
    return result


def _on_graph(kind: type[T], arguments: Mapping[str, Any]) -> T:
    call = Call(kind._command, arguments)
    call.read_graph()
    return call.finish(kind)
