"""Generating cases in batches, judging them, and counting the results."""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import Generic, NamedTuple, TypeVar

import click

from tools.differential.model import Verdict

Case = TypeVar("Case")

_BATCH = 100


class Rounds(NamedTuple, Generic[Case]):
    generate: Callable[[str, int, int], Case]  # from a family, a seed and a number
    verdicts: Callable[[list[Case]], Iterable[Verdict]]
    print_cut_down: Callable[[Case], None]

    def run(self, count: int, seed: int, families: tuple[str, ...], show: int) -> Counter[str]:
        totals: Counter[str] = Counter()
        for first in range(0, count, _BATCH):
            numbers = range(first, min(count, first + _BATCH))
            names = [(families[n % len(families)], n // len(families)) for n in numbers]
            cases = [self.generate(family, seed, number) for family, number in names]
            for (family, number), case, verdict in zip(names, cases, self.verdicts(cases), strict=True):
                totals["cases"] += verdict.compared > 0
                totals["values"] += verdict.compared
                totals["set aside"] += verdict.set_aside
                totals["wrong cases"] += bool(verdict.wrong)
                totals["wrong values"] += len(verdict.wrong)
                if verdict.wrong:
                    click.echo(f"{family} {number}: {verdict.wrong[0]}")
                    if totals["wrong cases"] <= show:
                        self.print_cut_down(case)
        return totals
