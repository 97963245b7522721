"""Keeping a service up: ordering, recovery, pacing, logs and metrics. Nothing here imports `telegram`."""
