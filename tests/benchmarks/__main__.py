"""`make bench`: each figure beside its peer, measured in the same run. Name some to run only those."""

import asyncio
import os
import platform
import sys

from tests.benchmarks import in_process, over_the_wire

BENCHMARKS = {
    "core": in_process.core,
    "reply": in_process.reply,
    "limits": in_process.limits,
    "chart": in_process.chart,
    "start": in_process.start_up,
    "throughput": lambda: asyncio.run(over_the_wire.throughput()),
    "latency": lambda: asyncio.run(over_the_wire.latency_under_charts()),
    "memory": lambda: asyncio.run(over_the_wire.memory()),
}

if __name__ == "__main__":
    print(f"Python {platform.python_version()}, {os.cpu_count()} cores, {platform.machine()}")
    for name in sys.argv[1:] or BENCHMARKS:
        print(f"{name:<11}{BENCHMARKS[name]()}", flush=True)
