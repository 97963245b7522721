"""Every example in the bot's own words and in the docs is run."""

import re
from html import unescape

import pytest

from bot.conversation.pipeline import respond
from bot.settings import Settings
from bot.wording import CATALOGUE
from tests.fakes.processes import ROOT

DOCS = {path.name: path.read_text("utf-8") for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}
COMMAND = r"/(?:fv|pv|goal|time|rate|apy|double|compare|chart|export) [^`\"\n]*\d[^`\"\n]*"
IN_REPLIES = {
    unescape(example) for text in CATALOGUE.values() for example in re.findall(r"<code>([^{<]+)</code>", text)
}
IN_REPLIES |= {text for key, text in CATALOGUE.items() if key.startswith("example.")}
IN_DOCS = {example for text in DOCS.values() for example in re.findall(rf"[`\"]({COMMAND})[`\"]", text)}
# A table row that ends with a question in backticks, and the start of its answer.
WITH_ANSWERS = [
    row for text in DOCS.values() for row in re.findall(r"\| `([^`]*\d[^`]*)` \| → ([^|]+) \|$", text, re.M)
]


@pytest.mark.parametrize("example", sorted(IN_REPLIES | IN_DOCS))
def test_an_example_is_answered(example):
    assert respond(example).outcome == "answer"


@pytest.mark.parametrize(("question", "answer"), WITH_ANSWERS)
def test_a_documented_answer_is_the_real_one(question, answer):
    assert answer in respond(question).text


def test_the_examples_were_found():
    assert min(len(IN_REPLIES), len(IN_DOCS), len(WITH_ANSWERS)) >= 20


def test_the_readme_shows_a_real_reply():
    shown = re.search(r"```text\n(.*?)```", DOCS["README.md"], re.DOTALL)[1].splitlines()
    reply = respond("/fv 10000 100 6% monthly 10y due").text.splitlines()
    assert [line for line in shown if line not in reply and not line.startswith(("[", " …"))] == []


def test_every_setting_is_documented():
    names = {field.validation_alias or f"FVBOT_{name.upper()}" for name, field in Settings.model_fields.items()}
    for text in (DOCS["operations.md"], (ROOT / "deploy/.env.example").read_text()):
        assert set(re.findall(r"\b(?:FVBOT|TELEGRAM)_[A-Z_]+", text)) == names


def test_the_library_example_runs(capsys):
    code = re.search(r"```python\n(.*?)```", DOCS["mathematics.md"], re.DOTALL)[1]
    exec(code)
    assert capsys.readouterr().out.split() == re.findall(r"# (\S+)$", code, re.M)
