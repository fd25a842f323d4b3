import pytest

from tests.support.processes import CHECKOUT

M503 = CHECKOUT / "remont/demo/data/published/m503"


def test_the_m503_engines_give_the_published_figures(embedded):
    for kind in ("sites", "parts", "machines", "readings", "failures"):
        embedded.remont("import", kind, M503 / f"{kind}.csv")
    estimate = embedded.serve().one("type-estimates")
    assert (estimate["type"], estimate["machines"], estimate["failures"]) == ("M503A-2", 69, 39)
    assert estimate["operating_hours"] == pytest.approx(28_909.8, abs=0.05)
    assert estimate["mtbf_hours"] == pytest.approx(741.3, abs=0.05)
