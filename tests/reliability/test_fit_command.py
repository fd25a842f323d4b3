import csv
import json
from io import StringIO
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

import remont.demo
from tests.support.needs import field_data

FURNACE = Path(remont.demo.__file__).parent / "data/published/resita/survival-furnace-top.csv"


def fit(path, *options):
    out = StringIO()
    call_command("fit", str(path), *options, stdout=out)
    return json.loads(out.getvalue())


@pytest.fixture
def fit_text(tmp_path):
    def run(text, *options):
        (tmp_path / "lives.csv").write_text(text)
        return fit(tmp_path / "lives.csv", *options)

    return run


@pytest.mark.parametrize(("method", "expected"), [("mle", (1.53040, 19397.4)), ("survival-ls", (1.29934, 23417.7))])
def test_the_furnace_survival_table(method, expected):
    found = fit(FURNACE, "--method", method)
    assert (found["shape"], found["scale"]) == pytest.approx(expected, rel=1e-5)


def test_public_life_data():
    with field_data("life/expected.csv").open() as file:
        expected = list(csv.DictReader(file))
    assert len(expected) == 7
    for row in expected:
        found = fit(field_data(f"life/{row.pop('file')}"))
        assert {name: found[name] for name in row} == pytest.approx({n: float(v) for n, v in row.items()}, rel=1e-5)


def test_no_finite_estimate_is_a_reason(fit_text):
    found = fit_text("time,status\n100,0\n200,0")
    assert found["shape"] is None
    assert "fail" in found["reason"]


@pytest.mark.parametrize("bad", ["0", "-5", "soon", "", "nan"])
def test_a_bad_time_is_refused_by_its_row_in_the_file(fit_text, bad):
    with pytest.raises(CommandError, match=r"Row 4\b.*time"):
        fit_text(f"time,status\n100,1\n\n{bad},1")


def test_rank_regression_refuses_intervals():
    with pytest.raises(CommandError, match="time of each failure"):
        fit(FURNACE, "--method", "rank")
