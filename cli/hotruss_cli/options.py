"""Option types and the options that several commands share."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

import hotruss

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]


class WholeNumber(click.ParamType):
    name = "integer"

    def __init__(self, least: int, most: int = 2**31 - 1) -> None:
        self.least, self.most = least, most

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> int:
        try:
            number = int(value)
        except ValueError:
            number = self.least - 1
        if not self.least <= number <= self.most:
            span = f"from {self.least} to {self.most}" if number > self.most else f"of at least {self.least}"
            self.fail(f"'{value}'. Give a whole number {span}.", param, ctx)
        return number


class Size(click.ParamType):
    """A number of bytes, such as 500M or 1.5GiB."""

    name = "size"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> int:
        if size := scaled(str(value), 1024):
            return size
        self.fail(f"'{value}'. Give a size such as 500M or 2G.", param, ctx)


def scaled(text: str, step: int) -> int | None:
    """A number that may end in k, M, G or T, each ``step`` times the one before."""
    match = re.fullmatch(
        r"([0-9]{1,18}(?:\.[0-9]+)?) ?(?:([kmgt])i?)?b?", re.sub("_", "", text.strip().lower())
    )
    return int(float(match[1]) * step ** " kmgt".index(match[2] or " ")) if match else None


SIZE = Size()
POSITIVE = WholeNumber(1)


class SectionedOption(click.Option):
    """An option that `SectionedCommand` lists under a heading of its own."""

    def __init__(self, *args: Any, section: str, **settings: Any) -> None:
        super().__init__(*args, **settings)
        self.section = section


class SectionedCommand(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections: dict[str, list[tuple[str, str]]] = {"Options": []}
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option) and (row := parameter.get_help_record(ctx)):
                sections.setdefault(getattr(parameter, "section", "Options"), []).append(row)
        for heading, rows in sections.items():
            with formatter.section(heading):
                formatter.write_dl(rows)


def option_in(section: str, *names: str, **settings: Any) -> Decorator:
    return click.option(*names, cls=SectionedOption, section=section, **settings)


def together(*decorators: Decorator) -> Decorator:
    def decorate(function: Callable[..., Any]) -> Callable[..., Any]:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def _existing_folder(ctx: click.Context, param: click.Parameter, folder: Path | None) -> Path | None:
    if folder and not folder.expanduser().is_dir():
        raise click.BadParameter(f"there is no folder '{folder}'. Check the path.")
    return folder


def _known_algorithm(ctx: click.Context, param: click.Parameter, name: str) -> str:
    """Not a `click.Choice`, which would import the engines just to declare the option."""
    if name.lower() not in hotruss.ALGORITHMS:
        raise click.BadParameter(f"'{name}'. Choose one of {', '.join(hotruss.ALGORITHMS)}.")
    return name.lower()


data_dir_option = click.option(
    "--data-dir",
    type=click.Path(path_type=Path),
    metavar="DIR",
    callback=_existing_folder,
    help="Look here for datasets' files. Default: $HOTRUSS_DATA_DIR.",
)

tau_option = click.option(
    "--tau", type=POSITIVE, metavar="T", required=True, help="How many hops away a common neighbour may be."
)

engine_options = together(
    option_in(
        "Computing",
        "--algorithm",
        default="auto",
        metavar="NAME",
        callback=_known_algorithm,
        help="auto (the default), dense or sparse; for trusses also the paper's hotd, hotd+d, hotd+du, hotd+ "
        "and hottopr. All give the same numbers.",
    ),
    option_in(
        "Computing", "--threads", type=POSITIVE, metavar="N", help="Threads to use. Default: all cores."
    ),
    option_in("Computing", "--memory", type=SIZE, help="Working memory to stay within, such as 2G."),
)

job_options = together(
    option_in(
        "Jobs",
        "--workspace",
        type=click.Path(file_okay=False, path_type=Path),
        metavar="DIR",
        help="Keep uploads and results here. Default: $HOTRUSS_WORKSPACE, or a private folder of yours.",
    ),
    option_in("Jobs", "--jobs", type=POSITIVE, metavar="N", help="Jobs that may run at once."),
    option_in("Jobs", "--memory", type=SIZE, help="Working memory for all jobs together, such as 4G."),
    option_in(
        "Jobs",
        "--broker",
        metavar="URL",
        help="The redis:// address that joins server and workers. Default: $HOTRUSS_BROKER.",
    ),
)
