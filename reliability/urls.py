from core.pages.views import Pages
from reliability import resources, tables

PAGES = [
    Pages(
        resources.PART_ESTIMATES,
        tables.PartEstimateTable,
        title="Part reliability",
        intro="What the cards of all sister machines tell about each part.",
        empty="Estimates appear once a machine type has parts. They sharpen with every card.",
        detail_template="",
        watches="estimates",
        first_order="-failures",
    ),
    Pages(
        resources.MACHINE_ESTIMATES,
        tables.MachineEstimateTable,
        title="Availability",
        intro="Each machine over its whole record. Availability is the share of calendar time not spent in a stop.",
        empty="Add a machine, and its figures appear here.",
        detail_template="",
        watches="estimates",
        first_order="availability",
    ),
]

urlpatterns = [route for pages in PAGES for route in pages.urls()]
