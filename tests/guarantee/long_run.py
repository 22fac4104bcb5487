"""The random tests, on every core, for so many paints: `python -m tests.guarantee.long_run 50000`."""

import argparse
import os
from collections import Counter
from concurrent.futures import FIRST_COMPLETED, ProcessPoolExecutor, wait
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from hypothesis import HealthCheck, seed, settings
from hypothesis.stateful import run_state_machine_as_test

from tests.guarantee.apps import check_an_app
from tests.guarantee.machine import Machine
from tests.guarantee.scenes import write_assets

PAINTS_PER_APP = 30


def run_small_scenes(number, assets):
    batch = settings(
        max_examples=10, stateful_step_count=40, deadline=None, database=None, suppress_health_check=list(HealthCheck)
    )
    before = Machine.paints
    run_state_machine_as_test(seed(number)(lambda: Machine(assets)), settings=batch)
    return Counter(small=Machine.paints - before)


def run_an_app(number, assets):
    check_an_app(number, assets, PAINTS_PER_APP)
    return Counter(apps=PAINTS_PER_APP)


def run(paints, first_seed, app_share, workers):
    done, running, seeds = Counter(), {}, count(first_seed)
    with TemporaryDirectory() as folder, ProcessPoolExecutor(workers) as pool:
        assets = write_assets(Path(folder))
        while running or done.total() < paints:
            while len(running) < workers and done.total() < paints:
                wants_app = app_share > 0 and done["apps"] <= app_share * done.total()
                batch, number = run_an_app if wants_app else run_small_scenes, next(seeds)
                running[pool.submit(batch, number, assets)] = f"{batch.__name__}, seed {number}"
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                name = running.pop(future)
                if error := future.exception():
                    error.add_note(f"in {name}")
                    raise error
                done += future.result()
                print(f"{name}: {done.total():,} paints, {done['apps']:,} of them of apps, no difference", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paints", type=int)
    parser.add_argument("first_seed", type=int, nargs="?", default=0)
    parser.add_argument("--app-share", type=float, default=0.05, help="of the paints; an app's takes far longer")
    parser.add_argument("--workers", type=int, default=os.cpu_count() or 1)
    run(**vars(parser.parse_args()))
