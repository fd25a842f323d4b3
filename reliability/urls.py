from django.urls import path
from django.utils.translation import gettext_lazy as _

from core.pages.views import Pages
from reliability import forms, resources, tables, views
from reliability.wear import urls as wear

PAGES = [
    Pages(
        resources.PART_ESTIMATES,
        tables.PartEstimateTable,
        title=_("Part reliability"),
        intro=_("What the cards of all sister machines tell about each part."),
        empty=_("Estimates appear once a machine type has parts. They sharpen with every card."),
        detail_template="",
        watches="estimates",
        first_order="-failures",
    ),
    Pages(
        resources.MACHINE_ESTIMATES,
        tables.MachineEstimateTable,
        title=_("Machine reliability"),
        intro=_("Each machine over its whole record. Availability is the share of calendar time not spent in a stop."),
        empty=_("Add a machine, and its figures appear here."),
        detail_template="",
        watches="estimates",
        first_order="availability",
    ),
    Pages(
        resources.STUDIES,
        tables.StudyTable,
        title=_("Life-data studies"),
        intro=_("The analysis of a part's page, for lives from elsewhere: a test rig, a maker's list, a publication."),
        empty=_("Paste or upload lives, or a survival table, in a new study."),
        form=forms.StudyForm,
        detail_template="reliability/study.html",
    ),
]

urlpatterns = [
    path("types/<int:pk>/reliability/", views.type_system, name="machinetype-reliability"),
    path("machines/<int:pk>/reliability/", views.machine_system, name="machine-reliability"),
    *(route for pages in PAGES for route in pages.urls()),
    *wear.urlpatterns,
]
