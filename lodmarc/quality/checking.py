"""This module runs the rules on a site, or on files, which it links in a temporary site to apply the same rules."""

import tempfile
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain
from pathlib import Path

from lodmarc.progress import Progress
from lodmarc.quality import code_lists, designators, encoding, fixed_fields, numbers, online, structure
from lodmarc.quality.catalogue import Catalogue
from lodmarc.quality.clusters import check_clusters
from lodmarc.quality.control_numbers import ControlNumbers
from lodmarc.quality.doubts import check_doubts
from lodmarc.quality.findings import Findings, Place
from lodmarc.quality.headings import Headings
from lodmarc.quality.links import check_links
from lodmarc.quality.pages import RecordPages
from lodmarc.quality.rules import Fault, Rule
from lodmarc.records.model import Record
from lodmarc.records.pieces import Piece, ReadOptions
from lodmarc.records.reading import parse, split
from lodmarc.settings import Settings
from lodmarc.site.catalogue.snapshot import Snapshot
from lodmarc.site.folder import SiteFolder
from lodmarc.site.load.loading import LoadOptions, load_pieces

_RECORD_RULES: tuple[Callable[[Record], Iterable[Fault]], ...] = (
    structure.missing_fields,
    structure.undefined_parts,
    structure.repeated_fields,
    structure.several_main_entries,
    structure.broken_embedded_fields,
    structure.unpaired_scripts,
    fixed_fields.wrong_lengths,
    fixed_fields.unknown_positions,
    code_lists.unknown_codes,
    encoding.garbled_text,
    numbers.standard_numbers,
    numbers.gnd_numbers,
    designators.unknown_designators,
    online.bad_urls,
    online.online_resources,
)
_NEED_LINKING = {rule for rule in Rule if rule.group in ("links", "graph")} | {Rule.LARGE_CLUSTER}


def faults_of(record: Record) -> list[Fault]:
    """Applies the rules that need no other record."""
    return [fault for rule in _RECORD_RULES for fault in rule(record)]


def check_site(site: SiteFolder, findings: Findings, progress: Progress) -> None:
    headings = Headings(findings)
    with site.snapshot() as snapshot:
        pages = RecordPages(snapshot)
        progress.stage("Checking", sum(snapshot.records.counts().values()))
        for record_id, record in snapshot.records.all():
            findings.records += 1
            _check_record(record, _in_site(pages, record_id, record), findings, headings)
            progress.advance()
        headings.report()
        _check_linked(Catalogue(snapshot, partial(_in_site, pages), site.settings.linking, pages), findings, progress)


def check_files(
    paths: Iterable[Path],
    options: ReadOptions,
    settings: Settings,
    findings: Findings,
    progress: Progress,
    site: Snapshot | None = None,
) -> None:
    """The findings link to the pages of those records that `site` already has."""
    pages = RecordPages(site)
    control_numbers = ControlNumbers(findings.scratch.records)
    pieces = _checked(split(paths, options, progress), options, findings, control_numbers, pages)
    if findings.rules.isdisjoint(_NEED_LINKING):
        deque(pieces, maxlen=0)
    elif first := next(pieces, None):
        _check_in_temporary_site(chain([first], pieces), options, settings, control_numbers, pages, findings, progress)


def _check_in_temporary_site(
    pieces: Iterable[Piece],
    options: ReadOptions,
    settings: Settings,
    control_numbers: ControlNumbers,
    pages: RecordPages,
    findings: Findings,
    progress: Progress,
) -> None:
    def locate(_id: str, record: Record) -> Place:
        return Place.of(record, control_numbers.location_of(record), pages.of_unstored(record))

    with tempfile.TemporaryDirectory(prefix="lodmarc-check-") as folder:
        site = SiteFolder(Path(folder))
        # All but the library's external store, which must never hear of this site.
        site.settings = Settings(mapping=settings.mapping, linking=settings.linking)
        try:
            report = load_pieces(site, pieces, LoadOptions(read=options, with_store=False), progress)
            if report.rejected:
                findings.notes.append(
                    f"The mapping failed on {report.rejected:,} of the records, so their links are not checked."
                )
            with site.snapshot() as snapshot:
                _check_linked(Catalogue(snapshot, locate, site.settings.linking, pages), findings, progress)
        finally:
            site.close()


def _checked(
    pieces: Iterable[Piece],
    options: ReadOptions,
    findings: Findings,
    control_numbers: ControlNumbers,
    pages: RecordPages,
) -> Iterator[Piece]:
    """Checks each record on its way to the temporary site, so that standard input need be read only once."""
    headings = Headings(findings)
    for piece in pieces:
        reading = parse(piece, options)
        record = reading.record
        page = pages.of_unstored(record) if record else ""
        place = Place.of(record, f"{piece.origin.file}, record {piece.origin.position}", page)
        findings.records += 1
        findings.add(place, encoding.reading_faults(reading))
        if record:
            findings.add(place, control_numbers.add(record, place, piece.origin.file))
            if not record.deleted:
                _check_record(record, place, findings, headings)
            yield piece
    headings.report()


def _check_record(record: Record, place: Place, findings: Findings, headings: Headings) -> None:
    findings.add(place, faults_of(record))
    headings.add(record, place)


def _check_linked(catalogue: Catalogue, findings: Findings, progress: Progress) -> None:
    progress.stage("Following links")
    check_links(catalogue, findings)
    check_clusters(catalogue, findings)
    check_doubts(catalogue, findings, progress)
    if Rule.SHAPE_VIOLATION in findings.rules:
        # rdflib and pySHACL take a second to import.
        from lodmarc.quality.shapes import check_shapes

        check_shapes(catalogue, findings, progress)


def _in_site(pages: RecordPages, record_id: str, record: Record) -> Place:
    location = f"instance/{record_id}" if record.kind == "bibliographic" else f"{record.kind} record {record_id}"
    return Place.of(record, location, pages.of_stored(record_id, record.kind))
