"""Runs the benchmarks that are named on the command line."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import click

from benchmarks import scale, serving
from benchmarks.catalogue import Catalogue, patterns_from, write_whole
from benchmarks.chart import bar_chart
from benchmarks.comparison import compare, ratios
from benchmarks.questions import answer_times
from lodmarc.assets import SAMPLE

PARTS = ("peer", "scale", "nightly", "streams", "serving", "questions", "endurance", "rebuild")
_ONLY_ON_THE_LARGEST = ("serving", "questions", "endurance")
_GENERATED_FOR_THE_PEER = 10_000


@click.command()
@click.argument("files", nargs=-1, type=click.Path(exists=True, path_type=Path))
@click.option("--part", "parts", multiple=True, type=click.Choice(PARTS), help="Repeatable.  [default: all]")
@click.option("--size", "sizes", multiple=True, type=click.IntRange(1000), help="[default: 20000 and 200000]")
@click.option("--seconds", default=600, show_default=True, help="How long the endurance run lasts.")
@click.option("--chart", type=click.Path(dir_okay=False, path_type=Path), help="Where to draw the comparison.")
@click.option(
    "--keep", type=click.Path(file_okay=False, path_type=Path), help="A folder to keep the sites in, and reuse."
)
def main(
    files: tuple[Path, ...],
    parts: tuple[str, ...],
    sizes: tuple[int, ...],
    seconds: int,
    chart: Path | None,
    keep: Path | None,
) -> None:
    """Measure lodmarc on the records of FILES, and on catalogues generated on their pattern or the sample's."""
    parts, patterns = parts or PARTS, patterns_from(files or [SAMPLE])
    with tempfile.TemporaryDirectory(prefix="lodmarc-bench-") as scratch:
        if "peer" in parts:
            records = patterns if files else list(Catalogue(patterns, _GENERATED_FOR_THE_PEER))
            rates = compare(records, Path(scratch))
            _show(f"Records a second, on {len(records):,} records", rates | ratios(rates))
            if chart:
                chart.write_text(bar_chart(rates), encoding="utf-8")
        if set(parts) == {"peer"}:
            return
        sizes = sizes or (20_000, 200_000)
        for size in sorted(sizes):
            asked = [part for part in parts if size == max(sizes) or part not in _ONLY_ON_THE_LARGEST]
            site = (keep or Path(scratch)) / f"site-{size}"
            for title, figures in _measures(Catalogue(patterns, size), site, asked, seconds):
                _show(f"{size:,} generated records: {title}", figures)


def _measures(
    catalogue: Catalogue, site: Path, parts: list[str], seconds: int
) -> Iterator[tuple[str, dict[str, float]]]:
    file = site.with_suffix(".xml")
    if not (site / "catalogue.sqlite").exists():
        site.parent.mkdir(parents=True, exist_ok=True)
        yield "a first load", scale.first_load(catalogue, write_whole(catalogue, file), site)
    if "scale" in parts:
        yield "a small update", scale.small_update(catalogue, site)
    if "nightly" in parts:
        yield "a whole export again", scale.nightly_export(file, site)
    if "streams" in parts:
        yield "converting and exporting", scale.streams(file, site)
    if "serving" in parts:
        yield "response times", serving.response_times(catalogue, site)
        yield "the first request after a load", serving.first_requests(catalogue, site)
        yield "rates", serving.rates(catalogue, site)
    if "questions" in parts:
        yield "SPARQL questions, in milliseconds", answer_times(site)
    if "endurance" in parts:
        yield f"{seconds} seconds of requests and loads", serving.endurance(catalogue, site, seconds)
    if "rebuild" in parts:
        yield "a rebuild", scale.rebuild(site)


def _show(title: str, figures: dict[str, float]) -> None:
    click.echo(f"\n{title}")
    for name, value in figures.items():
        click.echo(f"  {name:46}{value:>12,.{2 if value < 100 else 0}f}")


main()
