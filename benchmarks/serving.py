"""Measures the server's rates, response times and endurance, on loopback."""

import http.client
import random
import re
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlencode

import flask
import psutil

from benchmarks.catalogue import Catalogue, gnd, isbn, long_tail, misspelt, words
from benchmarks.processes import free_port, listening, lodmarc, served, total
from benchmarks.scale import update_file
from lodmarc.rdf.iris import content_id
from lodmarc.site.search.query import SORTS

Request = Callable[[random.Random], str]

empty_app = flask.Flask("empty")
empty_app.get("/healthz")(lambda: "x" * 8000)

_TIMED_REQUESTS = 400
_CLIENTS = 4
_LOADS = 3


def rates(catalogue: Catalogue, site: Path) -> dict[str, float]:
    if not shutil.which("wrk"):
        sys.exit("Measuring rates needs wrk. Install it, as with `apt-get install wrk`.")
    port = free_port()
    empty = [sys.executable, "-m", "gunicorn", "-w2", "--threads=4", f"-b127.0.0.1:{port}", f"{__name__}:empty_app"]
    with listening(empty, port):
        figures = {"empty Flask route, a second": (bare := _rate(port, '"/healthz"', site))}
    with served(site) as (port, _):
        for name, ending in (("Turtle", "ttl"), ("HTML", "html")):
            rate = _rate(port, f'"/instance/b" .. math.random(0, {catalogue.size - 1}) .. ".{ending}"', site)
            figures |= {f"{name}, a second": rate, f"{name}, % of the empty route": 100 * rate / bare}
    return figures


def response_times(catalogue: Catalogue, site: Path) -> dict[str, float]:
    figures = {}
    with served(site) as (port, _):
        for name, request in _requests(catalogue).items():
            connection, chance = http.client.HTTPConnection("127.0.0.1", port), random.Random(1)
            times = [_seconds_for(connection, request(chance)) for _ in range(_TIMED_REQUESTS)]
            figures[f"{name}, 95th percentile in ms"] = 1000 * statistics.quantiles(times, n=20)[-1]
    return figures


def first_requests(catalogue: Catalogue, site: Path) -> dict[str, float]:
    """A running server must not have to go through the catalogue once a load has changed it."""
    requests, chance, figures = _requests(catalogue), random.Random(2), {}
    with served(site) as (port, _):
        for name in ("search", "browsing", "A–Z list", "pages"):
            times = []
            for _ in range(_LOADS):
                lodmarc("load", update_file(catalogue, chance.randrange(10**6), site), "--site", site)
                times.append(_seconds_for(http.client.HTTPConnection("127.0.0.1", port), requests[name](chance)))
            figures[f"{name}, median in ms"] = 1000 * statistics.median(times)
    return figures


def endurance(catalogue: Catalogue, site: Path, seconds: int) -> dict[str, float]:
    """Mixed requests while loads follow each other. Caches fill at first, so growth counts from the first third."""
    requests, end = list(_requests(catalogue).values()), time.monotonic() + seconds

    def client(port: int, seed: int) -> list[bool]:
        connection, chance, outcomes = http.client.HTTPConnection("127.0.0.1", port), random.Random(seed), []
        while time.monotonic() < end:
            outcomes.append(_succeeds(connection, chance.choice(requests)(chance)))
        return outcomes

    with served(site) as (port, server), ThreadPoolExecutor(_CLIENTS) as pool:
        clients = [pool.submit(client, port, seed) for seed in range(_CLIENTS)]
        memory: list[float] = []
        files: list[float] = []
        while time.monotonic() < end:
            lodmarc("load", update_file(catalogue, 2 + len(memory), site), "--site", site)
            time.sleep(3)
            memory.append(total(server, lambda member: member.memory_info().rss) / 1e6)
            files.append(total(server, psutil.Process.num_fds))
        outcomes = [outcome for future in clients for outcome in future.result()]
    third = max(1, len(memory) // 3)
    figures = {"requests": len(outcomes), "failed": outcomes.count(False), "loads": float(len(memory))}
    for name, samples in (("MB", memory), ("open files", files)):
        figures[f"{name}, middle third"] = statistics.median(samples[-2 * third : -third] or samples)
        figures[f"{name}, last third"] = statistics.median(samples[-third:])
    return figures


def _requests(catalogue: Catalogue) -> dict[str, Request]:
    size = catalogue.size

    def page(chance: random.Random) -> str:
        # The agents of lowest rank have most titles.
        agent = f"agent/{content_id('https://d-nb.info/gnd/' + gnd(2 * long_tail(chance, 20)))}"
        return (
            f"/{chance.choice([agent, *(f'{kind}/b{chance.randrange(size)}' for kind in ('instance', 'work'))])}.html"
        )

    def search(**parameters: str) -> str:
        return f"/search?{urlencode(parameters)}"

    def title(chance: random.Random) -> str:
        return catalogue.record(chance.randrange(size)).all("245")[0].first("a")

    def citation(chance: random.Random) -> str:
        author, statement = catalogue.record(chance.randrange(size)).all("100", "245")
        return f"{author.first('a').partition(',')[0]}, X. (1999). {statement.first('a')}. {words(chance, 2)}."

    def sparql(pattern: str) -> str:
        return "/sparql?" + urlencode({"query": f"SELECT ?found {{ {pattern} }} LIMIT 100"})

    return {
        "pages": page,
        "search": lambda chance: search(q=words(chance, chance.randint(1, 3))),
        "misspelt search": lambda chance: search(q=misspelt(chance, words(chance, chance.randint(1, 3)))),
        "misspelt title": lambda chance: search(q=misspelt(chance, title(chance))),
        "pasted citation": lambda chance: search(q=citation(chance)),
        "browsing": lambda chance: search(year=f"{chance.randrange(1950, 2025)}-", sort=chance.choice(SORTS)),
        "A–Z list": lambda chance: f"/browse/{chance.choice(['names', 'subjects'])}?from={words(chance, 1)[:3]}",
        "suggestions": lambda chance: f"/search/suggestions?q={words(chance, 1)[: chance.randint(3, 6)]}",
        "SPARQL by identifier": lambda chance: sparql(
            f'?number rdf:value "{isbn(chance.randrange(size))}" . ?found bf:identifiedBy ?number'
        ),
        "SPARQL by agent": lambda chance: sparql(
            f"?agent owl:sameAs gnd:{gnd(2 * long_tail(chance, size // 2))} . ?part bf:agent ?agent . "
            "?found bf:contribution ?part"
        ),
    }


def _seconds_for(connection: http.client.HTTPConnection, path: str) -> float:
    started = time.perf_counter()
    if not _succeeds(connection, path):
        sys.exit(f"{path} failed.")
    return time.perf_counter() - started


def _succeeds(connection: http.client.HTTPConnection, path: str) -> bool:
    accept = "application/sparql-results+json" if path.startswith("/sparql") else "text/html"
    try:
        connection.request("GET", path, headers={"Accept": accept})
        response = connection.getresponse()
        response.read()
    except (OSError, http.client.HTTPException):
        connection.close()
        return False
    return response.status in (200, 301)


def _rate(port: int, path_in_lua: str, site: Path) -> float:
    script = site.with_suffix(".lua")
    script.write_text(f"request = function() return wrk.format('GET', {path_in_lua}) end", encoding="utf-8")
    command = ["wrk", "-t1", "-c8", "-d10s", "-s", str(script), f"http://127.0.0.1:{port}/"]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    rate = re.search(r"Requests/sec:\s+([\d.]+)", report)
    return float(rate[1]) if rate and "Non-2xx" not in report else 0.0
