from django.utils.translation import gettext_lazy as _

from core.pages.views import Pages
from maintenance.views import save_entry
from maintenance.wear import forms, resources, tables

PAGES = [
    Pages(
        resources.LIMITS,
        tables.WearLimitTable,
        title=_("Wear limits"),
        intro=_("What is measured on a part, and the value at which it is worn out."),
        empty=_("Add the limits from the makers' manuals. Crews can then enter measurements against them."),
        form=forms.WearLimitForm,
    ),
    Pages(
        resources.MEASUREMENTS,
        tables.WearMeasurementTable,
        title=_("Wear measurements"),
        empty=_("Once a part has a wear limit, enter what is measured whenever it is opened up."),
        form=forms.WearMeasurementForm,
        on_submit=save_entry,
        detail_template="maintenance/wear_measurement.html",
    ),
]

urlpatterns = [route for pages in PAGES for route in pages.urls()]
