"""Send budgets kept in this process."""

from time import monotonic


class Windows:
    """For each key, the times of its latest slots."""

    def __init__(self) -> None:
        self._slots: dict[str, tuple[float, list[float]]] = {}
        self._next_sweep = 0.0

    def reserve(self, key: str, count: int, seconds: float) -> float:
        now = monotonic()
        if now > self._next_sweep:
            self._slots = {name: entry for name, entry in self._slots.items() if entry[0] > now}
            self._next_sweep = now + 1
        times = self._slots.get(key, (0, []))[1]
        slot = max(now, times[-count] + seconds) if len(times) >= count else now
        self._slots[key] = (slot + seconds, [*times, slot][-count:])
        return slot - now
