"""The station's figures, for Prometheus."""

from collections.abc import Iterator, Sequence

from prometheus_client import CollectorRegistry, Counter, ProcessCollector
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector

from api.feed import Feed
from assistant.record.rows import Entry
from assistant.station.station import Station
from assistant.station.status import status_of


def registry_for(station: Station, feed: Feed) -> CollectorRegistry:
    registry = CollectorRegistry()
    ProcessCollector(registry=registry)
    registry.register(_Gauges(station, feed))
    events = Counter(
        "fireground_events",
        "Events published since the start.",
        ["type", "kind"],
        registry=registry,
    )

    def count(entries: Sequence[Entry]) -> None:
        for entry in entries:
            events.labels(entry.type, entry.kind or "").inc()

    station.journal.subscribers.append(count)
    return registry


class _Gauges(Collector):
    def __init__(self, station: Station, feed: Feed) -> None:
        self._station, self._feed = station, feed

    def collect(self) -> Iterator[GaugeMetricFamily]:
        station, status = self._station, status_of(self._station)
        with station.desk.incidents.lock:
            live = [kept.state for kept in station.desk.incidents.all() if not kept.drill]
            maydays = sum(mayday.is_open for state in live for mayday in state.maydays)
        for name, meaning, value in (
            ("ready", "1 once the models are loaded.", status.ready),
            ("faults", "System faults that stand now.", len(status.faults)),
            ("open_incidents", "Incidents open now, drills apart.", len(live)),
            ("open_maydays", "Maydays open now, drills apart.", maydays),
            ("waiting_calls", "Calls accepted and not yet heard.", status.backlog.calls),
            ("waiting_clips", "Transmissions waiting for a transcript.", status.backlog.clips),
            ("backlog_seconds", "How long the oldest has waited.", status.backlog.wait_s),
            ("disk_free_bytes", "Free space for the data folder.", station.disk.free_bytes()),
            ("streams", "Event streams open now.", self._feed.streams),
        ):
            yield GaugeMetricFamily(f"fireground_{name}", meaning, value)
        up = _by("input", "input_up", "0 while an input has a fault.")
        lag = _by("input", "input_lag_seconds", "How far the spotter is behind an input.")
        for ears in station.ears:
            up.add_metric([ears.name], ears.healthy)
            lag.add_metric([ears.name], ears.lag_s)
        level = _by("channel", "channel_level_dbfs", "A live channel's level.")
        for lane, meter in station.meters.all().items():
            if meter.input and not lane.drill:
                level.add_metric([lane.channel], meter.level_db(status.clock_s))
        yield from (up, lag, level)


def _by(label: str, name: str, meaning: str) -> GaugeMetricFamily:
    return GaugeMetricFamily(f"fireground_{name}", meaning, labels=[label])
