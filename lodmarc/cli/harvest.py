"""`lodmarc harvest` loads the records that an OAI-PMH provider lists."""

from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

import click

from lodmarc.cli import options
from lodmarc.cli.reports import finish_load, reporting_refusal
from lodmarc.cli.terminal import TerminalProgress
from lodmarc.cli.unattended import unattended
from lodmarc.harvest.harvesting import Selection, harvest
from lodmarc.harvest.provider import Provider
from lodmarc.pipeline.workers import tune_memory
from lodmarc.records.model import Flavour
from lodmarc.records.pieces import ReadOptions
from lodmarc.site.folder import SiteFolder
from lodmarc.site.load.absences import Allowances
from lodmarc.site.load.loading import LoadOptions

_SECONDS = options.WholeNumber(1, 86_400)


def _moment(context: click.Context, option: click.Parameter, text: str | None) -> datetime | None:
    """A day without a time counts whole, so --until means its last second."""
    if text is None:
        return None
    moment: datetime = click.DateTime(["%Y-%m-%d", "%Y-%m-%dT%H:%M:%SZ"]).convert(text, option, context)
    if option.name == "end" and ":" not in text:
        moment = moment.replace(hour=23, minute=59, second=59)
    return moment.replace(tzinfo=UTC)


@click.command("harvest")
@click.argument("url")
@click.option("--set", "set_spec", default="", metavar="SPEC", help="Harvest only this one of the provider's sets.")
@click.option(
    "--metadata-prefix",
    default="",
    metavar="NAME",
    help="Ask for the records in this format, such as marc21.  [default: the provider's MARC format]",
)
@click.option(
    "--from",
    "start",
    callback=_moment,
    metavar="DATE",
    help="Fetch the changes since this date, and not since the last harvest. Write 2026-01-31 or "
    "2026-01-31T22:00:00Z, in UTC.",
)
@click.option(
    "--until",
    "end",
    callback=_moment,
    metavar="DATE",
    help="Fetch the changes up to this date, and leave later ones to the next harvest.",
)
@click.option("--full", is_flag=True, help="Fetch every record again, and not only the changes.")
@click.option(
    "--replace",
    is_flag=True,
    help="Fetch every record, and delete those of this source that the provider no longer lists.",
)
@options.allow_deletions
@options.allow_rejected
@options.force
@click.option(
    "--timeout",
    type=_SECONDS,
    default=300,
    show_default=True,
    metavar="SECONDS",
    help="Wait this long for each page of records.",
)
@click.option(
    "--retries",
    type=options.WholeNumber(0),
    default=5,
    show_default=True,
    metavar="N",
    help="Ask again up to N times for a page that fails.",
)
@options.site
@options.base_uri
@options.source
@options.flavour
@options.jobs
@click.option("--dry-run", is_flag=True, help="Report what the harvest would do, and change nothing.")
@options.as_json
@unattended
def command(
    url: str,
    set_spec: str,
    metadata_prefix: str,
    start: datetime | None,
    end: datetime | None,
    full: bool,
    replace: bool,
    allow_deletions: int | None,
    allow_rejected: int,
    force: bool,
    timeout: int,
    retries: int,
    site: Path,
    base_uri: str | None,
    source: str,
    flavour: Flavour | None,
    jobs: int | None,
    dry_run: bool,
    as_json: bool,
) -> None:
    """Load records from an OAI-PMH provider.

    URL is the provider's address, such as https://catalogue.example.org/oai. The first harvest fetches every record,
    and makes the site if it does not exist yet. Each later one fetches only what has changed since.
    """
    options.check_lifted_guards(replace, force, allow_deletions, allow_rejected)
    allowed = Allowances(allow_deletions, allow_rejected)
    tune_memory()
    selection = Selection(set_spec, metadata_prefix, start, end, full)
    chosen = LoadOptions(base_uri, source, jobs, ReadOptions(flavour), replace, force, dry_run, allowed=allowed)
    with (
        reporting_refusal(as_json),
        TerminalProgress() as progress,
        closing(Provider(url, timeout, retries, progress)) as provider,
    ):
        report = harvest(SiteFolder(site), provider, selection, chosen, progress)
    finish_load(report, as_json)
