"""The package's own warnings and exceptions."""

import os
import sys
import warnings
from types import FrameType


class GraphWarning(UserWarning):
    """The graph that is analysed differs from the one that was given, or an input of a survey was skipped."""


class AccuracyWarning(UserWarning):
    """A result may mislead: an eigenvalue is not resolved, say, or a bound is not proved."""


class InputTypeError(TypeError, ValueError):
    """An argument has the wrong type. It is a ValueError too, so that one clause catches all bad input."""


def warn(message: str, category: type[Warning]) -> None:
    """Blames the first caller outside this package."""
    package, level = os.path.dirname(__file__) + os.sep, 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_code.co_filename.startswith(package):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
