"""For monitors: /healthz, and /metrics in Prometheus's text format."""

from collections.abc import Iterable, Iterator
from datetime import datetime

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route

from ..lexicon.output.records import Record
from .api import json_response

_Metric = tuple[str, str, str]  # its name, the field of the status record, its help

# All are gauges, since `forget` and a restore make them fall.
_OF_STORE = (
    ("documents", "documents", "Documents read."),
    ("paragraphs", "paragraphs", "Distinct paragraphs read."),
    ("words", "words", "Running words read."),
    ("word_types", "types", "Distinct words read."),
    ("seed_entries", "seed", "Entries of the seed."),
    ("learned_entries", "learned", "Entries learned from text."),
    ("candidate_entries", "candidates", "Entries that await more evidence."),
    ("backlog_word_types", "backlog", "Word types that wait for the learner."),
    ("pending_articles", "pending", "Articles that wait to be read."),
    ("store_bytes", "bytes", "Size of the store."),
    ("problems", "problems", "Problems that need a person."),
    ("daemon_running", "running", "1 while the daemon runs."),
    ("daemon_last_seen_timestamp_seconds", "last_seen", "The daemon's last sign of progress."),
    ("last_snapshot_timestamp_seconds", "snapshot", "When the newest snapshot was taken."),
)
_OF_SOURCE = (
    ("source_documents", "documents", "Documents read from the source."),
    ("source_words", "words", "Running words read from the source."),
    ("source_failures", "failures", "Failed polls in a row."),
    ("source_last_success_timestamp_seconds", "last_success", "The last poll that worked."),
    ("source_last_new_timestamp_seconds", "last_new", "The last poll that found something new."),
    ("source_mostly_empty", "mostly_empty", "1 while most of its latest articles give no text."),
    ("source_stands_still", "stands_still", "1 while it pauses far longer than it used to."),
)
_OF_CAUSE = (("source_empty_articles", "count", "Articles that gave no text, by cause."),)
_ESCAPES = str.maketrans({"\\": r"\\", '"': r"\"", "\n": r"\n"})


def routes() -> list[BaseRoute]:
    return [Route("/healthz", _health), Route("/metrics", _metrics)]


def _health(request: Request) -> Response:
    with request.app.state.service.view() as view:
        view.journal.totals()
    return json_response({"status": "ok"})


def _metrics(request: Request) -> Response:
    text = exposition(request.app.state.service.status())
    return Response(text.encode("utf-8", "replace"), media_type="text/plain; version=0.0.4")


def exposition(status: Record) -> str:
    flat = status | status["daemon"]
    flat["problems"] = len(status["problems"])
    flat["snapshot"] = status["last_snapshot"] and status["last_snapshot"]["time"]
    sources = {f'{{source="{s["name"].translate(_ESCAPES)}"}}': s for s in status["sources"]}
    causes = {
        f'{labels[:-1]},cause="{cause.translate(_ESCAPES)}"}}': {"count": count}
        for labels, source in sources.items()
        for cause, count in source["empty_articles"].items()
    }
    lines = (
        *_gauges(_OF_STORE, {"": flat}),
        *_gauges(_OF_SOURCE, sources),
        *_gauges(_OF_CAUSE, causes),
    )
    return "".join(f"{line}\n" for line in lines)


def _gauges(metrics: Iterable[_Metric], by_labels: dict[str, Record]) -> Iterator[str]:
    for name, field, description in metrics:
        yield f"# HELP wortwerk_{name} {description}"
        yield f"# TYPE wortwerk_{name} gauge"
        for labels, record in by_labels.items():
            if (value := record[field]) is not None:
                yield f"wortwerk_{name}{labels} {_number(value)}"


def _number(value: int | str) -> int:
    return int(datetime.fromisoformat(value).timestamp() if isinstance(value, str) else value)
