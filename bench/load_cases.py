"""Many load cases on the largest inputs: each size in a fresh process, for its own peak memory."""

import gc
import json
import subprocess
import sys
from collections.abc import Iterator, Sequence
from time import process_time

from bench import Measured
from bench.heaviest import FEW, HEAVIEST, MANY
from bench.memoria import peak_megabytes
from norms import check_project

MOST_MEGABYTES, MOST_TIMES = 300, 10


def _cost(name: str, count: int, runs: int) -> tuple[float, float]:
    """The least CPU time of some runs, and the process's peak memory."""
    source, times = HEAVIEST[name](FEW if count == len(FEW) else MANY), []
    for _ in range(runs):
        gc.collect()
        start = process_time()
        check_project(source)
        times.append(process_time() - start)
    return min(times), peak_megabytes()


def _in_a_fresh_process(name: str, cases: Sequence[str], runs: int = 3) -> list[float]:
    command = [sys.executable, "-m", "bench.load_cases", name, str(len(cases)), str(runs)]
    cost: list[float] = json.loads(subprocess.check_output(command))
    return cost


def _against_few_cases(name: str) -> Measured:
    (short, small), (long, large) = (_in_a_fresh_process(name, cases) for cases in (FEW, MANY))
    return Measured(
        f"With {len(MANY)} load cases, {name} takes at most {MOST_TIMES} times the time "
        f"of {len(FEW)} cases, and {MOST_MEGABYTES} MB",
        f"{long / short:.1f} times: {long:.2f} s against {short:.3f} s of CPU; "
        f"{large:.0f} MB against {small:.0f} MB",
        long <= MOST_TIMES * short and large <= MOST_MEGABYTES,
    )


def measure() -> Iterator[Measured]:
    return map(_against_few_cases, HEAVIEST)


if __name__ == "__main__":
    print(json.dumps(_cost(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))))
