"""What Prometheus can scrape. docs/operations.md says what each one means."""

from prometheus_client import Counter, Gauge, Histogram

_UPDATES = Counter("fvbot_updates", "Updates, by what became of them", ["outcome"])
UPDATES = {name: _UPDATES.labels(name) for name in ("answered", "ignored", "duplicate", "flood", "dropped", "fault")}
PENDING = Gauge("fvbot_pending_updates", "Updates received and not yet answered")
ANSWER_SECONDS = Histogram("fvbot_answer_seconds", "Time from receiving an update to having answered it")
API_RESPONSES = Counter("fvbot_api_responses", "Bot API responses, by HTTP status or failure", ["status"])
STORE_UP = Gauge("fvbot_store_up", "Whether the store answered its last check")
