from django.utils.translation import gettext as _

from core.charts import Chart, curve, lines
from core.text import figure
from inventory.policies.published.signal import SignalStock


def sawtooth(stock: SignalStock) -> Chart:
    on_hand = stock.on_hand()
    end = on_hand[-1][0]
    signal = _("Signal stock, %(level)s") % {"level": figure(stock.signal)}
    critical = _("Critical stock, %(level)s") % {"level": figure(stock.critical)}
    series = [
        curve(_("On hand"), on_hand),
        curve(signal, [(0, stock.signal), (end, stock.signal)], "marker"),
        curve(critical, [(0, stock.critical), (end, stock.critical)], "alarm"),
    ]
    # With lots smaller than a lead time's use the shelf alone never reaches the signal.
    if stock.critical + stock.lot < stock.signal:
        series.append(curve(_("On hand plus on order"), stock.with_orders(), "thin"))
    return lines({"title": _("Months, at mean use"), "min": 0, "max": end}, {"title": _("Pieces"), "min": 0}, series)
