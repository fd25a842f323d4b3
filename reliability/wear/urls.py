from django.utils.translation import gettext_lazy as _

from core.pages.views import Pages
from reliability.wear import resources, tables, views

urlpatterns = Pages(
    resources.WEAR,
    tables.WearTrendTable,
    title=_("Wear"),
    intro=_("Each measured part since its last renewal, worst first, and when it will reach its limit."),
    empty=_("Give a part a wear limit and enter a measurement, and its trend appears here."),
    list_template="reliability/wear_list.html",
    list_context=views.list_context,
    detail_template="reliability/wear.html",
    detail_context=views.trend_context,
    watches="estimates",
).urls()
