"""`lodmarc load` loads MARC files into a site."""

from pathlib import Path

import click

from lodmarc.cli import options
from lodmarc.cli.reports import finish_load, reporting_refusal
from lodmarc.cli.terminal import TerminalProgress
from lodmarc.cli.unattended import unattended
from lodmarc.pipeline.workers import tune_memory
from lodmarc.records.model import Flavour
from lodmarc.records.pieces import ReadOptions
from lodmarc.site.folder import SiteFolder
from lodmarc.site.load.absences import Allowances
from lodmarc.site.load.loading import LoadOptions, load_files


@click.command("load")
@options.files()
@options.site
@options.base_uri
@options.source
@options.flavour
@options.encoding
@options.jobs
@click.option(
    "--replace",
    is_flag=True,
    help="Take the files as the whole catalogue of their source, and delete the records that they lack. Nothing is "
    "deleted if the files look incomplete, or if too many records would go.",
)
@options.allow_deletions
@options.allow_rejected
@options.force
@click.option("--dry-run", is_flag=True, help="Report what the load would do, and change nothing.")
@options.as_json
@unattended
def command(
    files: tuple[Path, ...],
    site: Path,
    base_uri: str | None,
    source: str,
    flavour: Flavour | None,
    encoding: str | None,
    jobs: int | None,
    replace: bool,
    allow_deletions: int | None,
    allow_rejected: int,
    force: bool,
    dry_run: bool,
    as_json: bool,
) -> None:
    """Add, update and delete a site's records from MARC files.

    FILE holds MARC 21 or UNIMARC records. It may also be a folder, an archive, or - for standard input. The site is
    made if it does not exist yet.

    A record replaces the one that has the same control number, and a record that is marked as deleted is removed. Other
    records stay, unless you add --replace. A running server shows the changes once the load has ended, and `lodmarc
    rollback` undoes it.
    """
    options.check_lifted_guards(replace, force, allow_deletions, allow_rejected)
    allowed = Allowances(allow_deletions, allow_rejected)
    tune_memory()
    chosen = LoadOptions(
        base_uri, source, jobs, ReadOptions(flavour, encoding), replace, force, dry_run, allowed=allowed
    )
    with reporting_refusal(as_json), TerminalProgress() as progress:
        report = load_files(SiteFolder(site), files, chosen, progress)
    finish_load(report, as_json)
