"""Times cyclic reduction in numpy on the QBD given as JSON on standard input, up to its mean level.

The chain is unbounded, and its level 0 is a repeating level whose jumps down stay on it.
"""

import json
import sys
import time
from pathlib import Path

import numpy as np


def solve(up, local, down):
    size = len(up)
    local = local - np.diag((up + local + down).sum(axis=1))
    b, a, c, first = up, local, down, local
    iterations = 0
    while np.abs(b).sum(axis=1).max() > 1e-14 * np.abs(local).max():
        both = np.linalg.solve(-a, np.hstack([b, c]))
        from_up, from_down = b @ both, c @ both
        a = a + from_up[:, size:] + from_down[:, :size]
        first = first + from_up[:, size:]
        b, c = from_up[:, :size], from_down[:, size:]
        iterations += 1
    rate = np.linalg.solve(-first.T, up.T).T
    beyond = np.linalg.solve(np.eye(size) - rate, np.ones(size))
    equations = first + down
    equations[:, 0] = beyond
    empty = np.linalg.solve(equations.T, np.eye(size)[0])
    return empty @ rate @ np.linalg.solve(np.eye(size) - rate, beyond), iterations


def main():
    trial = json.load(sys.stdin)
    blocks = [np.array(trial[name]) for name in ("up", "local", "down")]
    times = []
    cpu_start = time.process_time()
    for _ in range(trial["runs"]):
        start = time.perf_counter()
        mean, iterations = solve(*blocks)
        times.append(1000 * (time.perf_counter() - start))
    cpu_ms = 1000 * (time.process_time() - cpu_start) / len(times)
    libraries = Path("/proc/self/maps")
    openblas = libraries.exists() and "openblas" in libraries.read_text()
    print(json.dumps({"ms": min(times), "cpuMs": cpu_ms, "mean": mean, "iterations": iterations, "openblas": openblas}))


main()
