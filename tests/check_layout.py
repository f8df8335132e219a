"""Checks that folders include each other in one direction only, and that each source is in a target.

Folders are compared with their siblings, at every depth: core with ui, core/sim with core/model, and
core/sim/grid with core/sim/general.
"""
import collections
import graphlib
import pathlib
import re
import sys

ROOT = pathlib.Path(__file__).resolve().parent.parent
PRODUCT = ("app", "core", "ui")


def files_in(folders, *patterns):
    return sorted(path for folder in folders for pattern in patterns
                  for path in (ROOT / folder).rglob(pattern))


def cycles():
    uses = collections.defaultdict(dict)
    for path in files_in(PRODUCT, "*.h", "*.cpp"):
        own = path.relative_to(ROOT).parent.parts
        for header in re.findall(r'^#include "(\w+/[^"]+)"', path.read_text("utf-8"), re.MULTILINE):
            other = pathlib.PurePosixPath(header).parent.parts
            depth = next((i + 1 for i, (a, b) in enumerate(zip(own, other)) if a != b), None)
            if depth:
                evidence = f"{path.relative_to(ROOT)} includes {header}"
                uses["/".join(own[:depth])]["/".join(other[:depth])] = evidence
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        cycle = error.args[1]
        yield "Folders include each other: " + "; ".join(uses[b][a] for a, b in zip(cycle, cycle[1:]))


def unlisted_sources():
    folders = PRODUCT + ("tests",)
    listed = {(path.parent / name).resolve() for path in files_in(folders, "CMakeLists.txt")
              for name in re.findall(r"[\w./]+\.cpp", path.read_text("utf-8"))}
    for path in files_in(PRODUCT, "*.cpp") + files_in(["tests"], "*_test.cpp"):
        if path not in listed:
            yield f"{path.relative_to(ROOT)} is in no target."


faults = [*cycles(), *unlisted_sources()]
print("\n".join(faults) or "The folders form no cycle, and every source is listed.")
sys.exit(1 if faults else 0)
