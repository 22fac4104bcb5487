"""The library is a guest in the program's process."""

import gc
import subprocess
import sys
from pathlib import Path

from click.testing import CliRunner

from compositor.cli.main import main


def test_importing_and_using_it_changes_nothing_process_wide(tmp_path):
    command = [sys.executable, "-m", "tests.process_state", tmp_path]
    done = subprocess.run(command, cwd=Path(__file__).parent.parent, capture_output=True, text=True, check=False)
    assert (done.stdout, done.stderr) == ("", "")


def test_a_command_puts_the_collector_back_as_it_found_it():
    before = gc.get_threshold()
    assert CliRunner().invoke(main, ["dump", "absent.json"]).exit_code == 2
    assert gc.get_threshold() == before
