"""Prints the facts about the installed package that no earlier record in tests/released holds.

python -m tools.surface tests/released/0.*.txt > tests/released/next.txt

At a release, next.txt takes the version's name, and is never edited again.
"""

import sys
from pathlib import Path

from tools.surface.facts import present_facts, recorded_facts

held = {fact for name in sys.argv[1:] for fact in recorded_facts(Path(name))}
print(*(fact for fact in present_facts() if fact not in held), sep="\n")
