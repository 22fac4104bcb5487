"""The state machine, run until it has checked so many paints: `python -m tests.guarantee.long_run 100000`."""

import sys
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from hypothesis import HealthCheck, seed, settings
from hypothesis.stateful import run_state_machine_as_test

from tests.guarantee.machine import Machine
from tests.guarantee.scenes import write_assets


def run(paints, first_seed=0):
    batch = settings(
        max_examples=50, stateful_step_count=40, deadline=None, database=None, suppress_health_check=list(HealthCheck)
    )
    with TemporaryDirectory() as folder:
        assets = write_assets(Path(folder))
        for number in count(first_seed):
            run_state_machine_as_test(seed(number)(lambda: Machine(assets)), settings=batch)
            print(f"seed {number}: {Machine.paints:,} paints, no difference", flush=True)
            if Machine.paints >= paints:
                return


if __name__ == "__main__":
    run(*map(int, sys.argv[1:]))
