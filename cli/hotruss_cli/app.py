"""Choosing the command, and turning whatever ends it into one message and an exit status."""

import atexit
import gc
import importlib
import io
import os
import sys
from collections.abc import Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import Any, NoReturn

import click

import hotruss

from .graphs import is_file
from .terminal import notice

#: Each command's module is imported only when it runs, so `--help` needs the summaries here.
COMMANDS = {
    "serve": (".commands.serve", "Open the dashboard. This is the default."),
    "decompose": (".commands.decompose", "Give each edge its truss number."),
    "cores": (".commands.cores", "Give each node its core number."),
    "groups": (".commands.groups", "Find the tight groups, and give each node its own."),
    "hierarchy": (".commands.hierarchy", "List the connected trusses or cores and how they nest."),
    "community": (".commands.community", "Find the innermost connected truss that holds some nodes."),
    "compare": (".commands.compare", "Compare values of τ, or slices of a graph."),
    "plot": (".commands.plot", "Draw the trusses beside the cores, as PNG, SVG or PDF."),
    "info": (".commands.info", "Say how a graph was read and what it holds."),
    "datasets": (".commands.datasets", "List or download the graphs that go by name."),
    "experiments": (".experiments", "Rerun the paper's experiments."),
    "worker": (".commands.worker", "Run the jobs of a dashboard that has a broker."),
}
#: The other commands run no kernels, or say for themselves that they are compiling.
COMPUTING = {"decompose", "cores", "groups", "hierarchy", "community", "compare", "plot", "experiments"}

FAILURE, MISTAKE, INTERRUPTED, BROKEN_PIPE = 1, 2, 130, 141


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        return getattr(importlib.import_module(COMMANDS[cmd_name][0], __package__), cmd_name)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl([(name, summary) for name, (_, summary) in COMMANDS.items()])

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        own_options = {*ctx.help_option_names, "--version"}
        if not args or (args[0] not in COMMANDS and args[0] not in own_options):
            _refuse_unless_serve(ctx, args)
            args = ["serve", *args]
        ctx.meta["computing"] = args[0] in COMPUTING
        return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with hotruss.on_compile(_say_compiling) if ctx.meta["computing"] else nullcontext():
                super().invoke(ctx)
            sys.stdout.flush()
        except BrokenPipeError:
            _drop_output()
            ctx.exit(BROKEN_PIPE)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(hotruss.__version__, prog_name="hotruss", message="%(prog)s %(version)s")
def hotruss_command() -> None:
    """See the dense structure of a network: its (k,τ)-trusses beside its (k,h)-cores.

    Where a command takes a GRAPH, give a file, a dataset's name, or - for standard input.
    """


def main(args: Sequence[str] | None = None) -> NoReturn:
    """Run the command line and exit."""
    if args is None:  # the process is ours: spare it from searching numba's many objects for cycles
        gc.set_threshold(50_000)
        atexit.register(gc.freeze)
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # closed by the caller, or absent as under pythonw
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        sys.exit(hotruss_command.main(args, "hotruss", standalone_mode=False) or 0)
    except click.UsageError as error:
        command = error.ctx.command_path if error.ctx else "hotruss"
        message = error.format_message()
        _exit(MISTAKE, f"{message}{'' if message.endswith(('.', '?', ')')) else '.'} See `{command} --help`.")
    except click.ClickException as error:
        _exit(error.exit_code, error.format_message())
    except hotruss.HotrussError as error:
        _exit(FAILURE if isinstance(error, MemoryError) else MISTAKE, str(error))
    except (click.Abort, KeyboardInterrupt):
        _exit(INTERRUPTED, "Interrupted.")
    except MemoryError:
        _exit(FAILURE, "The machine ran out of memory. Give a lower --memory, or a smaller graph.")
    except OSError as error:
        _drop_output()
        place = f" ({error.filename})" if error.filename else ""
        _exit(FAILURE, f"{error.strerror or error}{place}. Mend that and run the command again.")


def _refuse_unless_serve(ctx: click.Context, args: list[str]) -> None:
    """`hotruss --port 9000` and `hotruss graph.gml` mean serve, but a mistyped command does not."""
    from difflib import get_close_matches

    if not args or args[0].startswith("-") or is_file(args[0]) or hotruss.datasets.find(args[0]):
        if args[1:] and args[1] in COMMANDS and not args[0].startswith("--"):
            ctx.fail(f"The command comes first, as in `hotruss {args[1]} {args[0]}`.")
        return
    guess = "".join(f" Did you mean '{name}'?" for name in get_close_matches(args[0], COMMANDS, 1))
    ctx.fail(f"There is no command, file or dataset named '{args[0]}'.{guess}")


def _say_compiling() -> None:
    notice("Compiling for this machine. This happens only on first use.")


def _drop_output() -> None:
    """Python flushes standard output as it exits, which would fail a second time."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _exit(status: int, message: str) -> NoReturn:
    notice(f"hotruss: {message}")
    sys.exit(status)
