"""Spectra, tuning and theorem checks for distributed averaging by ADMM and gradient descent, on any graph.

    import eigenlift, networkx
    report = eigenlift.verify(networkx.petersen_graph())
    report.passed, report.parameters.rho, report.rates.admm

Each function is a command of the `eigenlift` program, and its flags are keyword arguments. A graph is anything that
`Graph` takes. The keywords that all functions share are listed in `Options`.
"""

from ._commands import bottlenecks, compare, improve, info, lift, matrix, simulate, spectrum, tune, verify
from ._errors import AccuracyWarning, GraphWarning, InputTypeError
from ._graph import Graph
from ._many import survey, sweep
from ._native import VERSION, SolverError
from ._options import Options
from ._pictures import explore, plot
from ._record import Record
from ._reports import (
    Bottlenecks,
    Comparison,
    Improvement,
    Info,
    Lifting,
    Simulation,
    Spectrum,
    Survey,
    Tuning,
    Verification,
)
from ._result import Explorer, Picture, Result

__version__ = VERSION

__all__ = [
    "AccuracyWarning",
    "Bottlenecks",
    "Comparison",
    "Explorer",
    "Graph",
    "GraphWarning",
    "Improvement",
    "Info",
    "InputTypeError",
    "Lifting",
    "Options",
    "Picture",
    "Record",
    "Result",
    "Simulation",
    "SolverError",
    "Spectrum",
    "Survey",
    "Tuning",
    "Verification",
    "bottlenecks",
    "compare",
    "explore",
    "improve",
    "info",
    "lift",
    "matrix",
    "plot",
    "simulate",
    "spectrum",
    "survey",
    "sweep",
    "tune",
    "verify",
]
