"""Runs the library's commands, and keeps their threads from harm at Ctrl-C, at a fork and at exit."""

from __future__ import annotations

import atexit
import os
import sys
import threading
import time
from collections.abc import Mapping
from typing import Any

from . import _native
from ._errors import GraphWarning, warn
from ._progress import Progress

POLL_MILLISECONDS = 50
# How long a cancelled job is waited for. One that is inside LAPACK cannot stop, and is left to end by itself.
GRACE_MILLISECONDS = 300

# Held while a job starts, and across a fork.
_starting = threading.RLock()


def run(command: str, keywords: Mapping[str, Any], views: _native.Views | None = None) -> _native.Outcome:
    """Waits for one command. With `views`, the command is a format in which to write that result."""
    progress = Progress(keywords.get("progress"))
    with _starting:
        job = _native.Job(command, {**keywords, "progress": None}, views)
    try:
        while not job.wait(POLL_MILLISECONDS):
            progress.update(*job.status())
    except BaseException:
        job.cancel()
        job.wait(GRACE_MILLISECONDS)
        raise
    finally:
        progress.clear()
    graph, notes = keywords.get("graph"), []
    if isinstance(core := getattr(graph, "_core", graph), _native.Graph):
        notes = core.take_table_notes()
    outcome = job.finish()
    for note in notes:
        warn(note, GraphWarning)
    return outcome


def _wait_until_idle(seconds: float = float("inf")) -> bool:
    deadline = time.monotonic() + seconds
    while _native.running() and time.monotonic() < deadline:
        time.sleep(0.002)
    return not _native.running()


def _before_fork() -> None:
    """OpenBLAS stops its threads at a fork, and a lock that a job held would stay locked in the child."""
    _starting.acquire()
    _wait_until_idle()


def _before_exit() -> None:
    """OpenBLAS frees its buffers as the process exits, which would crash a job that is still inside LAPACK."""
    _native.cancel_all()
    if _wait_until_idle(GRACE_MILLISECONDS / 1000):
        return
    import ctypes

    libc = ctypes.CDLL(None)
    if hasattr(libc, "on_exit"):
        # Python still shuts down in full. The process then ends with its status, before any library's destructor.
        libc.fflush(None)
        libc.on_exit(libc._exit, None)
    elif not isinstance(getattr(sys, "last_value", None), KeyboardInterrupt):
        _wait_until_idle()


atexit.register(_before_exit)
if hasattr(os, "register_at_fork"):

    def _in_child() -> None:
        global _starting
        _starting = threading.RLock()

    os.register_at_fork(before=_before_fork, after_in_parent=lambda: _starting.release(), after_in_child=_in_child)
