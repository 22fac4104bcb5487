"""Writing to the terminal, where users' text must stay text."""

import json
from collections.abc import Iterable, Sequence

import click


def printable(text: str) -> str:
    """With control characters spelled out, so that an id cannot move the cursor."""
    return text if text.isprintable() else "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def print_lines(text: str) -> None:
    click.echo("\n".join(map(printable, text.split("\n"))))


def print_warning(message: str) -> None:
    click.echo(f"Warning: {printable(message)}", err=True)


def print_unmeasured(sentences: Sequence[str], *, err: bool = False) -> None:
    if sentences:
        click.echo("\n".join(["Not measured:", *(f"  {printable(each)}" for each in sentences)]), err=err)


def print_json(data: object) -> None:
    click.echo(json.dumps(data, indent=1))


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str | int]]) -> None:
    """A column of ints is set to the right, with thousands separated."""
    from rich import box  # slow to load, and most commands print no table
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table, rows = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False), list(rows)
    for index, heading in enumerate(headings):
        is_number = any(isinstance(row[index], int) for row in rows)
        table.add_column(heading, justify="right" if is_number else "left", no_wrap=is_number, overflow="fold")
    for row in rows:
        table.add_row(*(Text(f"{cell:,}" if isinstance(cell, int) else printable(cell)) for cell in row))
    console = Console()
    (console if console.is_terminal else Console(width=160)).print(table)
