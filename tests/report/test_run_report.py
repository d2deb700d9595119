"""What the report of a run says, given made-up results."""

import pytest

from made_up import NS_PER_TOKEN, run
from parsebench_report.document import Chart, Table
from reporting import ROOT, blocks_of, document_of, findings_of

JSON = ("json", "a.json")
EXPR = ("expr", "generated")


def with_costs(**changes):
    return {**NS_PER_TOKEN, **{name.replace("_", "-"): cost for name, cost in changes.items()}}


def headline_rows(document):
    return {row.label: row for row in blocks_of(document, Chart)["headline"].panels[0].rows}


@pytest.mark.parametrize("lr1, words", [
    (8, "LL (ll1) is 2.00 times as fast as LR (lr1) (1.90–2.10)"),
    (1, "LR (lr1) is 4.00 times as fast as LL (ll1) (3.81–4.20)"),
    (4.1, "no measurable difference between LL (ll1) and LR (lr1)")])
def test_ll_against_lr_follows_the_data(tmp_path, lr1, words):
    findings = findings_of(run({JSON: with_costs(lr1=lr1)}), tmp_path)
    assert words in findings["Table against table"].text
    assert "LL (rd) is 2.00 times as fast as LR (lr-direct)" in findings["Code against code"].text


def test_a_mean_does_not_hide_a_split_or_a_loss(tmp_path):
    findings = findings_of(run({JSON: with_costs(ll1=0.5), EXPR: with_costs(ll1=20)}), tmp_path)
    assert ("of 2 inputs, LL is faster on 1, LR on 1, and 0 are ties; LL / LR ranges from 0.250× "
            "on expr to 10.0× on json" in findings["Table against table"].text)
    assert ("ll1 loses to an established tool on expr (generated)"
            in findings["Established tools on text"].text)


def test_a_baseline_can_win(tmp_path):
    findings = findings_of(run({JSON: with_costs(bison=0.5)}), tmp_path)
    assert findings["Fastest on tokens"].verdict == "bison"
    assert "Slower than it: rd (0.500×" in findings["Established tools on tokens"].text


def test_a_tie_has_no_leader(tmp_path):
    findings = findings_of(run({JSON: with_costs(lr_direct=1.02)}), tmp_path)
    assert findings["Fastest on tokens"].verdict == "lr-direct or rd"


@pytest.mark.parametrize("control, stands_in, speedup", [(5, True, 2.0), (6.5, False, 1.25)])
def test_a_control_takes_the_place_of_a_slow_baseline(tmp_path, control, stands_in, speedup):
    document = document_of(run({JSON: with_costs(spirit_x3_control=control)}), tmp_path)
    rows, footnote = headline_rows(document), blocks_of(document, Chart)["headline"].footnote
    assert [name for name in rows if name.startswith("spirit")] == ["spirit-x3"]
    assert ("spirit-x3-control stands in for spirit-x3" in footnote) == stands_in
    assert rows["spirit-x3"].dots[0].estimate.value == pytest.approx(speedup)


def test_a_control_stands_in_on_its_own_inputs_only(tmp_path):
    results = run({JSON: with_costs(spirit_x3_control=2), EXPR: NS_PER_TOKEN})
    dot = headline_rows(document_of(results, tmp_path))["spirit-x3"].dots[0]
    assert dot.spread == pytest.approx([5, 1.25])
    assert "is spirit-x3 or control" in findings_of(results, tmp_path)[
        "Established tools on text"].text


def test_a_figure_of_speeds_agrees_with_the_table_of_times(tmp_path):
    results = run({JSON: {"ll1": 1}}, ["tokens"])
    results["cells"][0]["samples_ns"] = [1e6, 3e6]
    chart = blocks_of(document_of(results, tmp_path), Chart)["speed-json-a.json"]
    assert chart.panels[0].rows[0].dots[0].estimate.value == pytest.approx(1000)


def test_a_small_corpus_stays_out_of_a_mean(tmp_path):
    results = run({JSON: NS_PER_TOKEN, EXPR: with_costs(ll1=20)})
    results["inputs"][1]["small"] = True
    text = findings_of(results, tmp_path)["Table against table"].text
    assert "for json (a.json) alone, LL (ll1) is 1.25 times" in text


def test_a_yardstick_is_labelled_and_not_ranked(tmp_path):
    results = run({JSON: with_costs(simdjson=0.1)})
    document = document_of(results, tmp_path)
    assert list(headline_rows(document))[-1] == "simdjson ‡"
    assert "different work" in blocks_of(document, Chart)["headline"].footnote
    assert "simdjson" not in [row[0] for row in blocks_of(document, Table)["headline"].rows]
    findings = findings_of(results, tmp_path)
    assert findings["Fastest on text"].verdict == "rd"
    assert "simdjson is 10.0 times as fast as rd" in findings["Yardsticks"].text
    assert "all 7 engines" in findings["Agreement"].text


def test_a_disagreement_comes_first(tmp_path):
    results = run()
    results["inputs"][0].update(agree=False, disagreement="ll1 and lr1 differ at step 7")
    findings = document_of(results, tmp_path).findings
    assert findings[0].verdict == "disagree" and "differ at step 7" in findings[0].text
    assert "Agreement" not in [finding.topic for finding in findings]


def test_what_was_left_out_has_its_reason(tmp_path):
    results = run({JSON: NS_PER_TOKEN, EXPR: with_costs(ll1="not_applicable", antlr4="crashed")})
    tables = blocks_of(document_of(results, tmp_path), Table)
    assert ["expr (generated)", "tokens, text", "ll1", "not applicable",
            "made-up reason for ll1"] in tables["left-out"].rows
    assert [row[1] for row in tables["unranked"].rows] == ["expr (generated)"] * 2
    findings = findings_of(results, tmp_path)
    assert "antlr4 on expr" in findings["Crashed"].text
    assert "json (a.json) alone" in findings["Table against table"].text


def test_cautions_are_flagged_only_where_they_hold(tmp_path):
    cautions = {"Noise", "Small corpus", "Quick run", "Unfinished"}
    results = run()
    assert not cautions & set(findings_of(results, tmp_path))
    results["cells"][0]["samples_ns"] = [1e6, 2e6, 8e6, 2e7, 3e7]
    results["inputs"][0]["small"] = True
    results["settings"]["quick"], results["complete"] = True, False
    assert cautions <= set(findings_of(results, tmp_path))
    assert headline_rows(document_of(results, tmp_path))["ll1"].dots[0].note == "† 2.50×"


def test_one_round_gives_no_interval(tmp_path):
    results = run()
    for cell in results["cells"]:
        del cell["samples_ns"][1:]
    assert "one round, so no interval" in findings_of(results, tmp_path)["Code against code"].text


def test_one_round_names_no_winner_beside_cells_that_have_more(tmp_path):
    results = run(workloads=("tokens", "build"))
    for cell in results["cells"]:
        if cell["workload"] == "build" and cell["engine"] in ("rd", "lr-direct"):
            del cell["samples_ns"][1:]
    findings = findings_of(results, tmp_path)
    assert findings["Code against code"].verdict == "tokens: LL, build: one round"
    assert findings["Table against table"].verdict == "tokens: LL, build: LL"
    assert "one round cannot tell it from" in findings["Fastest on build"].text
    assert "2 of 14 timed cells" in findings["One round"].text
    rows = blocks_of(document_of(results, tmp_path), Table)["ll-against-lr"].rows
    assert rows[-1][-1] == "not settled by one round" and not rows[-1][-2].estimate.interval


def test_few_rounds_are_given_their_true_coverage(tmp_path):
    assert "with 5 rounds, 94%" in findings_of(run(), tmp_path)["Few rounds"].text


def test_missing_shards_are_a_caution(tmp_path):
    assert "Missing shards" not in findings_of(run(), tmp_path)
    findings = findings_of({**run(), "shards": [1, 3], "shard_count": 3}, tmp_path)
    assert "2 of 3 shards" in findings["Missing shards"].text


def test_a_control_within_the_tolerance_leaves_the_baseline(tmp_path):
    found = findings_of(run({JSON: with_costs(spirit_x3_control=7)}), tmp_path)
    assert "tolerance of 1.25, so spirit-x3 stands" in found["Is spirit-x3 a straw man?"].text


def test_the_manual_states_the_biases_that_the_report_does(tmp_path):
    manual = (ROOT / "docs/method.md").read_text().split("## Biases")[1]
    biases, = document_of(run(), tmp_path).sections[-1].blocks
    assert manual.replace("`", "").split() == " ".join(
        f"- **{bias.topic}.** {bias.text}" for bias in biases.items).split()


def test_units(tmp_path):
    table = blocks_of(document_of(run(), tmp_path), Table)["speed-json-a.json"]
    row = next(row for row in table.rows if row[1] == "ll1")
    assert [entry.text for entry in row[2:7]] == ["8.00 ms", "4.00", "1,250", "65.5 kB", "2.50×"]


def test_the_contract_keys_alone_are_enough(tmp_path):
    keys = "grammar input workload engine status bytes tokens samples_ns".split()
    cells = [{key: cell[key] for key in keys} for cell in run()["cells"]]
    document = document_of({"format": 1, "machine": {}, "cells": cells}, tmp_path)
    assert list(headline_rows(document))[0] == "rd"


def test_files_that_were_left_out_are_counted(tmp_path):
    results = run()
    assert "Coverage" not in findings_of(results, tmp_path)
    results["inputs"][0].update(files=9, offered_files=10, offered_tokens=2_500_000)
    assert ("json (a.json): 9 of 10 files, with 80.0% of the tokens"
            in findings_of(results, tmp_path)["Coverage"].text)
