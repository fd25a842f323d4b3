import math

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext_lazy

from core.charts import MOST_ROWS, as_table, bars, columns, curve, lines


def test_a_long_curve_is_thinned_and_keeps_its_ends():
    series = [curve("Fit", ((x, x / 8) for x in range(1001))), curve("", [(1, 2)]), curve("Nothing", [])]
    with translation.override("ro"):
        fit, bound = as_table(lines({"title": "x"}, {"title": "y"}, series)).groups
    assert (len(fit.rows), fit.points, bound.title) == (MOST_ROWS, 1001, "Fit")
    assert [(row.label, *row.cells) for row in (fit.rows[0], fit.rows[1], fit.rows[-1])] == [
        *(("0", "0"), ("67", "8,375"), ("1.000", "125"))
    ]


def test_weibull_paper_is_tabled_in_percent():
    chart = lines({"title": "Age"}, {"title": "%", "ticks": []}, [curve("F", [(5, math.log(-math.log(0.75)))])])
    assert as_table(chart).groups[0].rows[0].cells == ["25"]


def test_bars_get_a_closed_table_in_which_text_stays_text():
    series = [columns(gettext_lazy("Hours"), [1.5, None])]
    chart = bars({"title": "Part"}, {"title": "h"}, ["<i>", "B"], series, links=["/a/", "/b/"])
    drawn = render_to_string("core/chart.html", {"chart": chart, "label": "Chart"})
    assert '<a href="/a/">&lt;i&gt;</a></td><td class="number">1.5</td>' in drawn
    assert ("<details" in drawn, " open" in drawn, "<i>" in drawn) == (True, False, False)
