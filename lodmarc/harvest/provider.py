"""Asks an OAI-PMH provider, with patience that has bounds."""

import time
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from importlib.metadata import version
from urllib.parse import parse_qsl, quote, urlencode, urlsplit

import requests
import urllib3

from lodmarc.errors import LodmarcError, UsageError
from lodmarc.harvest.responses import BrokenResponseError, Response
from lodmarc.progress import Progress
from lodmarc.rdf.iris import content_id

FIRST_PAUSE_SECONDS = 1.0
LONGEST_WAIT_SECONDS = 3600
LARGEST_PAGE_MB = 256
_LONGEST_PAUSE_SECONDS = 60
_PASSING = (408, 429, 500, 502, 503, 504)
_ARGUMENTS = ("verb", "metadataPrefix", "set", "from", "until", "resumptionToken", "identifier")


class _BusyError(Exception):
    def __init__(self, status: int, seconds: float | None) -> None:
        super().__init__(f"it answered with status {status}")
        self.seconds = seconds


class Provider:
    def __init__(self, url: str, timeout: float, retries: int, progress: Progress) -> None:
        try:
            parts = urlsplit(url)
            requests.Request("GET", url).prepare()
        except (ValueError, requests.RequestException):
            parts = urlsplit("")
        if parts.scheme not in ("http", "https"):
            raise UsageError("That is no address of a provider. Give one such as https://catalogue.example.org/oai.")
        if given := [name for name, _ in parse_qsl(parts.query) if name in _ARGUMENTS]:
            raise UsageError(
                f"The address has the OAI-PMH argument {given[0]}. Leave out the part from the question mark on, "
                "and use --set, --metadata-prefix and --from."
            )
        # A login or an access key in the address stays out of messages and of the catalogue.
        self.name = parts._replace(netloc=parts.netloc.rpartition("@")[2], query="", fragment="").geturl()
        self.query_digest = content_id(parts.query)[:6]  # the query may also choose a catalogue
        self.url = url
        self.retries = retries
        self.lost_answers = 0  # requests that the provider may have acted on, although we had to repeat them
        self._timeout = timeout
        self._progress = progress
        self._session = requests.Session()
        self._session.headers["User-Agent"] = f"lodmarc/{version('lodmarc')}"
        self._session.headers["Accept-Encoding"] = "gzip, deflate, identity"  # The protocol demands the last.

    def close(self) -> None:
        self._session.close()

    def ask(self, verb: str, **arguments: str) -> Response:
        query = urlencode({"verb": verb, **arguments}, quote_via=quote)
        attempt = 0
        while True:
            pause = min(FIRST_PAUSE_SECONDS * 2 ** min(attempt, 10), _LONGEST_PAUSE_SECONDS)
            try:
                return self._fetch(verb, query)
            except _BusyError as busy:
                fault = str(busy)
                self.lost_answers += busy.seconds is None
                # A provider in trouble that names no time gets longer to recover than a lost connection does.
                pause = 10 * pause if busy.seconds is None else max(busy.seconds, FIRST_PAUSE_SECONDS)
            except (BrokenResponseError, requests.RequestException, urllib3.exceptions.HTTPError) as error:
                fault = self._described(error)
                self.lost_answers += 1
            if pause > LONGEST_WAIT_SECONDS:
                raise LodmarcError(
                    f"{self.name} asks us to wait {pause:,.0f} seconds, more than the limit of "
                    f"{LONGEST_WAIT_SECONDS:,}. Run the harvest again after that time."
                )
            if (attempt := attempt + 1) > self.retries:
                raise LodmarcError(
                    f"{self.name} failed {verb}, also after {self.retries} retries: {fault}. "
                    "Check the address, or run the harvest again later."
                )
            self._progress.note(f"{self.name}: {fault}. Trying again in {pause:.0f} s.")
            time.sleep(pause)

    def _fetch(self, verb: str, query: str) -> Response:
        deadline = time.monotonic() + self._timeout
        with self._session.get(self.url, params=query, timeout=self._timeout, stream=True) as answer:
            if answer.status_code in _PASSING:
                raise _BusyError(answer.status_code, _seconds_of(answer.headers.get("Retry-After", "")))
            data = bytearray()
            while chunk := answer.raw.read1(1 << 16, decode_content=True):
                data += chunk
                if time.monotonic() > deadline:
                    raise requests.Timeout
                if len(data) > LARGEST_PAGE_MB << 20:
                    raise LodmarcError(
                        f"{self.name} sent a page larger than the limit of {LARGEST_PAGE_MB} MB. "
                        "Ask its operator for smaller pages, or load an export."
                    )
        try:
            # Some providers give their OAI-PMH errors a status such as 400 or 422.
            return Response(bytes(data), verb)
        except BrokenResponseError:
            if answer.status_code == 200:
                raise
            raise LodmarcError(
                f"{self.name} answered {verb} with status {answer.status_code}. "
                "Check the address, and that you are allowed to harvest it."
            ) from None

    def _described(self, error: Exception) -> str:
        """The libraries' own messages repeat the whole address."""
        if isinstance(error, BrokenResponseError):
            return str(error)
        if isinstance(error, requests.Timeout | urllib3.exceptions.ReadTimeoutError):
            return f"it did not answer within {self._timeout:g} seconds (--timeout)"
        if isinstance(error, requests.exceptions.SSLError):
            return "its TLS certificate or handshake is not valid"
        return "the connection failed"


def _seconds_of(retry_after: str) -> float | None:
    if retry_after.strip().isdecimal():
        return float(retry_after)
    try:
        date = parsedate_to_datetime(retry_after)
    except ValueError:
        return None
    return (date.replace(tzinfo=date.tzinfo or UTC) - datetime.now(UTC)).total_seconds()
