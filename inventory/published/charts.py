from core.charts import Chart, curve, lines
from core.text import figure
from inventory.policies.published.signal import SignalStock


def sawtooth(stock: SignalStock) -> Chart:
    on_hand = stock.on_hand()
    end = on_hand[-1][0]
    series = [
        curve("On hand", on_hand),
        curve(f"Signal stock, {figure(stock.signal)}", [(0, stock.signal), (end, stock.signal)], "marker"),
        curve(f"Critical stock, {figure(stock.critical)}", [(0, stock.critical), (end, stock.critical)], "alarm"),
    ]
    # With lots smaller than a lead time's use the shelf alone never reaches the signal.
    if stock.critical + stock.lot < stock.signal:
        series.append(curve("On hand plus on order", stock.with_orders(), "thin"))
    return lines({"title": "Months, at mean use", "min": 0, "max": end}, {"title": "Pieces", "min": 0}, series)
