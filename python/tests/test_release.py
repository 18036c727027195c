"""Every name and keyword of the last release is still there. In its list, a * marks what is passed by keyword only."""

import inspect
from functools import reduce
from pathlib import Path

import eigenlift


def test_the_released_names_and_keywords_are_there():
    for line in Path(__file__).with_name("be4cc33-names.txt").read_text().splitlines():
        name, *released = line.split()
        found = reduce(getattr, name.split("."), eigenlift)
        if released:
            parameters = [parameter for parameter in inspect.signature(found).parameters if parameter != "self"]
            positional = [parameter for parameter in released if not parameter.endswith("*")]
            assert parameters[: len(positional)] == positional, name
            assert {parameter.rstrip("*") for parameter in released} <= set(parameters), name
