import json

import openpyxl
import pytest

from tests.fakes.processes import run_fvbot

HEADLINE = "/fv 10000 100 6% monthly 10y due"


def test_ask_prints_plain_text(tmp_path):
    result = run_fvbot(tmp_path, "ask", HEADLINE)
    assert result.stdout.startswith("Future value: 34,663.84\n")
    assert "<" not in result.stdout
    assert not list(tmp_path.iterdir())


def test_ask_json_gives_one_object_a_line_and_each_stands_alone(tmp_path):
    lines = [
        "\ufeff" + HEADLINE + "\r",
        "what about 8%?",
        "",
        "/fv banana",
        "/time 500k withdraw=1/mo 6%",
        "/double 8%",
    ]
    result = run_fvbot(tmp_path, "ask", "--json", stdin="\n".join(lines) + "\n", LC_ALL="C")
    replies = [json.loads(line) for line in result.stdout.splitlines()]
    assert [reply["kind"] for reply in replies] == ["answer", "question", "question", "error", "no_solution", "answer"]
    assert replies[0]["value"] == "34663.84"
    assert replies[0]["command"] == "/fv start=10000 deposit=100 rate=6% compound=monthly term=10y due"
    assert replies[5]["value"] == "9.0064683420"
    assert "value" not in replies[3]


def test_ask_writes_files(tmp_path):
    assert run_fvbot(tmp_path, "ask", HEADLINE, "--chart", "a.png", "--export", "a.xlsx").returncode == 0
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    assert openpyxl.load_workbook(tmp_path / "a.xlsx", data_only=True)["Plan"]["B4"].value == pytest.approx(
        34663.84, abs=0.005
    )
    run_fvbot(tmp_path, "ask", HEADLINE, "--export", "a.csv")
    assert len((tmp_path / "a.csv").read_text().splitlines()) == 121


@pytest.mark.parametrize(
    ("question", "path", "cause"), [("/fv 5%", "a.csv", "no answer"), (HEADLINE, "no/a.csv", "No such")]
)
def test_ask_says_why_a_file_was_not_written(tmp_path, question, path, cause):
    result = run_fvbot(tmp_path, "ask", question, "--export", path)
    assert result.returncode == 1
    assert cause in result.stderr


def test_with_no_token_it_shows_the_example_and_chats(tmp_path):
    script = ["#1", "what about 0%?", "Export", "export", "#99", "/fv 1000 10y", "5"]
    result = run_fvbot(tmp_path, "run", "--or-chat", stdin="\n".join(script))
    assert (result.returncode, result.stderr) == (0, "")
    positions = [
        result.stdout.index(text)
        for text in ("34,663.84", "@BotFather", "34,581.90", "Future value: 22,000.00", "no such button", "1,647.01")
    ]
    assert positions == sorted(positions)
    assert {path.name for path in tmp_path.glob("*.xlsx")} == {"fvbot-plan.xlsx", "fvbot-plan-2.xlsx"}
