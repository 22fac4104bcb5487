"""Running `compositor` in this process."""

from click.testing import CliRunner

from compositor.cli.main import main


def invoke(command):
    """A line or a list of words. An error that the command does not report itself fails the test."""
    return CliRunner().invoke(main, command, catch_exceptions=False)
