import ast
import re
import subprocess
import sys

from bot.wording import CATALOGUE
from tests.fakes.processes import ROOT

SOURCES = {
    path.relative_to(ROOT): path.read_text("utf-8") for top in ("bot", "fvcore") for path in (ROOT / top).rglob("*.py")
}
# Each may import only those before it.
LAYERS = [
    "wording",
    "settings",
    "store",
    "runtime",
    "plans",
    "parse",
    "present",
    "conversation",
    "files",
    "terminal",
    "edge",
    "cli",
    "__main__",
]


def imports():
    for path, source in SOURCES.items():
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Import | ast.ImportFrom):
                for name in [node.module] if isinstance(node, ast.ImportFrom) else [alias.name for alias in node.names]:
                    yield path.with_suffix("").parts, name.split(".")


def test_the_core_knows_nothing_of_the_bot_and_the_bot_only_its_public_surface():
    assert [here for here, there in imports() if (here[0], there[0]) == ("fvcore", "bot")] == []
    assert [here for here, there in imports() if (here[0], there[0]) == ("bot", "fvcore") and there[1:]] == []


def test_only_the_edge_imports_telegram():
    assert {here[:2] for here, there in imports() if there[0] == "telegram"} == {("bot", "edge")}


def test_data_flows_one_way():
    inner = [(here, there) for here, there in imports() if here[0] == there[0] == "bot"]
    assert [(here, there) for here, there in inner if LAYERS.index(there[1]) > LAYERS.index(here[1])] == []


def test_asking_loads_no_heavy_library():
    script = "import sys; from bot.cli import main; main(['ask', '/double 8%']); print(*sys.modules, file=sys.stderr)"
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True, cwd=ROOT
    ).stderr.split()
    assert {"telegram", "aiohttp", "matplotlib", "redis", "xlsxwriter", "sqlite3"} & set(loaded) == set()


def test_every_key_in_the_code_has_its_wording():
    code = "\n".join(SOURCES.values())
    assert set(re.findall(r'\bsay\(\s*"([\w.]+)"', code)) - CATALOGUE.keys() == set()
    refusals = set(re.findall(r'ParseError\(\s*"(\w+)"', code)) - {"unknown_setting"}
    assert {key for key in refusals if not {f"error.{key}", f"unsure.{key}"} & CATALOGUE.keys()} == set()
    assert {f"limit.{key}" for key in re.findall(r'LimitError\("(\w+)"', code)} - CATALOGUE.keys() == set()
