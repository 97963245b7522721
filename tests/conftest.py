import os
import shutil
import socket
import subprocess
import time

import pytest
from hypothesis import HealthCheck, Phase, settings

from tests.fakes.bot_api import BotApi
from tests.fakes.processes import Service, free_port

# Shrinking a failing plan of twenty fields takes minutes, and the plan reads well enough as it is.
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
    phases=[Phase.explicit, Phase.generate],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def program():
    """Finds a program that a test needs. Its absence skips the test, except in CI."""

    def find(name, package):
        if not (path := shutil.which(name)):
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed (Debian: {package})")
        return path

    return find


@pytest.fixture
def redis_server(program, tmp_path):
    port = free_port()
    command = [program("redis-server", "redis-server"), "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.DEVNULL) as server:
        for _ in range(200):
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.02)
        server.url = f"redis://127.0.0.1:{port}/0"
        yield server
        server.kill()


@pytest.fixture
async def api():
    server = await BotApi().start()
    yield server
    await server.stop()
    assert not server.refusals


@pytest.fixture
def launch(api, tmp_path):
    """Starts `fvbot run` processes, and ends those still running."""
    services = []

    def start(*arguments, **options):
        services.append(Service(tmp_path, api, *arguments, **{"send_rate": 0, "chat_send_rate": 0} | options))
        return services[-1]

    yield start
    for service in services:
        service.kill()
