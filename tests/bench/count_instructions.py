#!/usr/bin/env python3
"""Counts the instructions that a Cortex-M4 executes in one check of the C header.

Usage: count_instructions.py PATH/TO/halfspace
It needs Debian's gcc-arm-none-eabi and qemu-user, and prints the table of docs/c-header.md.
"""
import json
import pathlib
import re
import statistics
import subprocess
import sys
import tempfile

CHECKS = 1000
FLAGS = ("-std=gnu99 -mcpu=cortex-m4 -mthumb -mfpu=fpv4-sp-d16 -mfloat-abi=hard -O2 "
         "-Wall -Wextra -Wdouble-promotion -Wconversion -Werror").split()
LOOP = pathlib.Path(__file__).resolve().with_name("cortex_m4_loop.c")
PLANTS = {"paper": [4, 3], "batch-reactor": [1, -1, 2, 0.5]}  # with their starts
RULES = {
    "Directional": 'kind = "directional", sigma = 0.1',
    "Isotropic": 'kind = "isotropic", sigma = 0.7',
    "Envelope": 'kind = "envelope", alpha = 0.5',
    "Dynamic": 'kind = "dynamic", sigma = 0.1',
    "Periodic": 'kind = "periodic", period = 0.1',
    "Directional, with a deadband and both intervals":
        'kind = "directional", sigma = 0.1, deadband = 0.01, min_interval = 0.05, max_interval = 1',
    "Typed: `norm(e) >= sigma*norm(x)`": 'kind = "custom", when = "norm(e) >= sigma*norm(x)", sigma = 0.7',
}


def run(*words, folder):
    return subprocess.run(words, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def braces(values):
    return "{" + ", ".join(map(braces, values)) + "}" if isinstance(values, list) else f"{float(values)}f"


def calls_in(trace, function):
    """The instructions of each call, from the function's entry to the return into _start."""
    counts, inside = [], False
    for line in trace.splitlines():
        symbol = line.rpartition(" ")[2]
        if symbol == function and not inside:
            counts.append(0)
        inside = symbol == function or (inside and symbol != "_start")
        if inside:
            counts[-1] += 1
    return counts


def count(program, example, rule, folder):
    scenario = [f"example:{example}", "--set", "rule=[{" + rule + "}]", "--set", "run.timing=sampled"]
    run(program, "code", *scenario, "-o", "rule.h", folder=folder)
    plant = json.loads(run(program, "analyze", *scenario, "--json", folder=folder))
    (folder / "plant.h").write_text(
        f"#define CHECKS {CHECKS}\nstatic float state[] = {braces(PLANTS[example])};\n"
        + "".join(f"static const float {m}[][{len(plant[m][0])}] = {braces(plant[m])};\n" for m in "AB"))
    # Without any library, the link fails on a call of memcpy or of arithmetic in software.
    run("arm-none-eabi-gcc", *FLAGS, "-nostdlib", "-I.", str(LOOP), "-o", "loop", folder=folder)
    one_by_one = re.search("-one-insn-per-tb|-singlestep", run("qemu-arm", "-h", folder=folder)).group()
    run("qemu-arm", "-cpu", "max", one_by_one, "-d", "exec,nochain", "-D", "trace", "loop", folder=folder)
    trace = (folder / "trace").read_text()
    checks = calls_in(trace, "counted_check")
    assert len(checks) == CHECKS and len(calls_in(trace, "counted_control")) > 1
    return checks, calls_in(trace, "counted_control")


def main():
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    program = str(pathlib.Path(sys.argv[1]).resolve())
    print("| Rule | " + " | ".join(f"`{name}`, {len(x)} states" for name, x in PLANTS.items()) + " |")
    print("|---" * (1 + len(PLANTS)) + "|")
    with tempfile.TemporaryDirectory() as folder:
        for title, rule in RULES.items():
            counts = [count(program, example, rule, pathlib.Path(folder)) for example in PLANTS]
            cells = [f"{statistics.median_low(checks)} ({max(checks)})" for checks, _ in counts]
            print(f"| {title} | " + " | ".join(cells) + " |")
    print("| `halfspace_control` | " + " | ".join(str(max(c)) for _, c in counts) + " |")


if __name__ == "__main__":
    main()
