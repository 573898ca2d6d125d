"""Needs the command; RUINGRID_TEST_SERVER names a coordinator, and RUINGRID_TEST_SWEEP a sweep."""
import math
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy
import pandas
import pytest

import ruingrid

pytestmark = pytest.mark.filterwarnings("error::ruingrid.RuingridWarning")
SERVER = os.environ.get("RUINGRID_TEST_SERVER")
SWEEP = os.environ.get("RUINGRID_TEST_SWEEP")
BOOK = {"claims": {"distribution": "exponential", "mean": numpy.int64(1)}, "loading": 0.25}


def one_claim(content, **keys):
    claims = {"distribution": "empirical", "file": "a b=c.csv", **keys}
    sweep = {"model": "aggregate-loss", "parameters": {"claims": claims, "level": 0.99}}
    return ruingrid.run(sweep, {"a b=c.csv": content}).iloc[0]


def test_numpy_values_ranges_and_infinity_cross_both_ways():
    grid = {"capital": range(0, 10, 5), "horizon": numpy.array([numpy.inf]),
            "claim_rate": [numpy.float32(0.1)]}
    table = ruingrid.run({"model": "classical-ruin", "parameters": BOOK, "grid": grid})
    assert list(table.horizon) == [math.inf, math.inf]
    assert list(table.claim_rate) == [0.1, 0.1]
    assert list(table.ruin_probability) == pytest.approx([0.8, 0.8 / math.e])


def test_labels_stay_text_and_missing_values_leave_their_key():
    scenarios = pandas.DataFrame({"label": ["007", 'NA, "so" é'], "loading": [1.125, numpy.nan]})
    base = {"model": "classical-ruin", "parameters": {**BOOK, "capital": 0}}
    for table in (ruingrid.run({**base, "scenarios": scenarios}),
                  ruingrid.run({**base, "scenarios": {"file": "s.csv"}}, {"s.csv": scenarios})):
        assert list(table.label) == list(scenarios.label)
        assert list(table.ruin_probability) == pytest.approx([1 / 2.125, 0.8])


def test_amounts_are_not_guessed_at():
    assert one_claim(numpy.array([1.125, 950, 2.5e-7]))["mean"] == pytest.approx(951.12500025 / 3)
    assert one_claim(numpy.array([[7, 1.125], [8, 2.375]]), column=2)["mean"] == 1.75
    frame = pandas.DataFrame({"day": pandas.to_datetime(["2023-05-01", "2024-05-01"]),
                              "paid": [100, 100]}).set_index("day")
    keys = {"column": "paid", "year_column": "day", "inflation": 0.1, "to_year": 2024}
    assert one_claim(frame, **keys)["mean"] == 105
    with pytest.raises(ruingrid.RuingridError, match="row 3 has no amount"):
        one_claim(pandas.Series([1, None, 2]))


def test_bad_input_raises_the_message_of_the_command():
    with pytest.raises(ruingrid.RuingridError, match="did you mean 'capital'"):
        ruingrid.run({"model": "classical-ruin", "parameters": {**BOOK, "captial": 1}})


def test_slips_and_cells_that_are_not_ok_warn():
    parameters = {**BOOK, "loading": 0, "ruin_target": 0.995}
    with pytest.warns(ruingrid.RuingridWarning) as caught:
        table = ruingrid.run({"model": "classical-capital", "parameters": parameters})
    assert "0.005" in str(caught[0].message) and caught[0].filename == __file__
    assert "1 of 1 rows are not ok" in str(caught[1].message)
    assert math.isnan(table.minimum_capital[0])


@pytest.mark.skipif(not (SERVER and SWEEP), reason="needs a coordinator")
def test_a_coordinator_gives_the_same_table(monkeypatch):
    data = {"synthetic-claims.csv": pandas.read_csv(Path(SWEEP).with_name("synthetic-claims.csv"))}
    local = ruingrid.run(SWEEP)
    assert local.equals(ruingrid.results(ruingrid.submit(SWEEP, data, SERVER), SERVER))
    assert local.equals(ruingrid.run(SWEEP, server=SERVER))
    assert len(ruingrid.run(SWEEP, server=SERVER, all_cells=True)) > len(local)
    monkeypatch.setenv("RUINGRID_TOKEN", "wrong")
    with pytest.raises(ruingrid.RuingridError, match="(?i)token"):
        ruingrid.submit(SWEEP, server=SERVER)


def test_explain_adds_errors_and_a_method_that_is_text():
    sweep = {"model": "classical-capital", "parameters": {
        "claims": {"distribution": "exponential", "mean": 1}, "loading": -0.1, "ruin_target": 0.1}}
    with pytest.warns(ruingrid.RuingridWarning):
        table = ruingrid.run(sweep, explain=True)
        assert table.equals(ruingrid.run({**sweep, "explain": True}))
    assert table["method"].dtype == object
    assert table["minimum_capital_error"].dtype == float


def test_an_interrupt_leaves_no_process(tmp_path):
    sweep = tmp_path / "long.yaml"
    sweep.write_text("model: investment-ruin\nparameters: {claims: {distribution: exponential, "
                     "mean: 1}, premium: 1.1, market: {drift: 0.1, volatility: 0.2}, horizon: 100,"
                     " capital: 5, paths: 1e9}\n")

    def solvers():
        return subprocess.run(["pgrep", "-f", f"java.*{sweep}"], capture_output=True).stdout

    script = f"import ruingrid; ruingrid.run({str(sweep)!r})"
    with subprocess.Popen([sys.executable, "-c", script],
                          env={**os.environ, "XDG_CACHE_HOME": str(tmp_path)},
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as user:
        while not solvers() and user.poll() is None:
            time.sleep(0.2)
        user.send_signal(signal.SIGINT)
    assert user.returncode == -signal.SIGINT
    assert not solvers()
