"""This module defines the arguments and options that several commands share."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, get_args

import click

from lodmarc.cli.terminal import ending_of, say
from lodmarc.errors import UsageError
from lodmarc.rdf.iris import DEFAULT_BASE, checked_base
from lodmarc.rdf.profiles import PROFILES, Profile
from lodmarc.rdf.serialisation import NESTED_FORMATS, RdfFormat, Syntax
from lodmarc.records.model import Flavour
from lodmarc.settings import DEFAULT_SITE

DONE_WITH_FAULTS = 3  # the exit status of a run that is done, but rejected records or found faults

_Command = TypeVar("_Command", bound=Callable[..., Any])


class WholeNumber(click.ParamType):  # type: ignore[type-arg]  # It is not generic in the oldest click that we allow.
    """This takes the place of click's IntRange, which describes itself to the user as "x>=1"."""

    name = "integer"

    def __init__(self, least: int, most: int | None = None) -> None:
        self._least, self._most = least, most

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> int:
        with suppress(ValueError):
            if (number := int(value)) >= self._least and (self._most is None or number <= self._most):
                return number
        span = f"of {self._least} or more" if self._most is None else f"from {self._least} to {self._most}"
        self.fail(f"give a whole number {span}, and not {value!r}.", param, ctx)


def files(required: bool = True) -> Callable[[_Command], _Command]:
    kind = click.Path(allow_dash=True, readable=False, path_type=Path)
    return click.argument("files", nargs=-1, required=required, type=kind, metavar="FILE..." if required else None)


site = click.option(
    "--site",
    type=click.Path(path_type=Path),
    default=DEFAULT_SITE,
    envvar="LODMARC_SITE",
    show_default=True,
    metavar="DIR",
    help="Use the site in this folder. You can also name it in the environment variable LODMARC_SITE.",
)
base_uri = click.option(
    "--base-uri",
    metavar="URI",
    callback=lambda _context, _option, text: None if text is None else checked_base(text),
    help="Begin every IRI with this web address, such as https://data.example.org/.  [default: that of the site, "
    f"or else {DEFAULT_BASE}]",
)
source = click.option(
    "--source",
    default="",
    metavar="NAME",
    help="Name the catalogue that the records belong to, if the site holds several whose numbers may clash. Give "
    "the same name each time.",
)
flavour = click.option(
    "--flavour",
    type=click.Choice(get_args(Flavour)),
    help="Read the records in this MARC format, if lodmarc has detected the wrong one.",
)
encoding = click.option(
    "--encoding",
    metavar="NAME",
    help="Read the records in this character encoding, such as utf-8, marc8 or cp1252, if lodmarc has detected the "
    "wrong one.",
)
jobs = click.option(
    "--jobs",
    type=WholeNumber(1),
    metavar="N",
    help="Work with this many processes at once.  [default: one for each core, and at most 6 in a load]",
)
profile = click.option(
    "--profile",
    type=click.Choice(PROFILES),
    default="all",
    show_default=True,
    help="Write only BIBFRAME, only RDA, or all of the data.",
)
rdf_format = click.option(
    "--format",
    "syntax",
    type=click.Choice((*get_args(Syntax), *NESTED_FORMATS)),
    help="Write N-Triples (nt), Turtle (ttl), JSON-LD or RDF/XML. For other BIBFRAME systems, cbd writes RDF/XML "
    "in which each record is complete in itself, and cbd-zip an archive with one such file for each record.  "
    "[default: what the ending of -o says, or else ttl]",
)
output = click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, allow_dash=True, path_type=Path),
    metavar="FILE",
    help="Write to this file, which is compressed if its name ends in .gz.  [default: standard output]",
)
allow_deletions = click.option(
    "--allow-deletions",
    type=WholeNumber(0),
    metavar="N",
    help="Let --replace delete up to N records, in place of the limit in the site's settings.",
)
allow_rejected = click.option(
    "--allow-rejected",
    type=WholeNumber(0),
    default=0,
    metavar="N",
    help="Let --replace delete records even if up to N records were rejected whose control numbers cannot be read.",
)
force = click.option(
    "--force",
    is_flag=True,
    help="Let --replace delete any number of records, even if the input looks incomplete or has rejected records.",
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print the report as one JSON object.")

_SYNTAX_BY_ENDING: dict[str, RdfFormat] = {
    ".nt": "nt",
    ".jsonld": "jsonld",
    ".json": "jsonld",
    ".rdf": "rdfxml",
    ".xml": "rdfxml",
    ".zip": "cbd-zip",
}


def check_lifted_guards(replace: bool, force: bool, deletions: int | None, rejected: int) -> None:
    """Only `--replace` has the guards that these options lift."""
    if not replace and (force or deletions is not None or rejected):
        raise click.UsageError(
            "--force, --allow-deletions and --allow-rejected go with --replace. Add it, or leave them out."
        )


def syntax_for(chosen: RdfFormat | None, file: Path | None, profile: Profile) -> RdfFormat:
    is_nested = file is not None and file.name.lower().removesuffix(".gz").endswith(".cbd.rdf")
    syntax: RdfFormat = chosen or ("cbd" if is_nested else _SYNTAX_BY_ENDING.get(ending_of(file), "ttl"))
    if not chosen and syntax == "ttl" and ending_of(file) not in ("", ".ttl"):
        say(f"{file} will be in Turtle, because its ending names no RDF format. Choose another with --format.")
    if profile == "rda" and syntax in NESTED_FORMATS:
        raise UsageError(f"The format {syntax} holds BIBFRAME alone. For --profile rda, choose another --format.")
    return syntax
