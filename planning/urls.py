from core.pages.views import Pages
from planning import resources, tables, views

PAGES = [
    Pages(
        resources.ADVICE,
        tables.AdviceTable,
        title="Replacement advice",
        intro="When to replace each part, and what that saves against today's practice on all machines of its type.",
        empty="Advice appears once a machine type has parts.",
        detail_template="",
        watches="advice",
        first_order="-yearly_saving",
    ),
    Pages(
        resources.PLAN,
        tables.StopTable,
        title="Repair plan",
        intro="The next twelve months, from each machine's last repairs and its actual use. It follows new records "
        "by itself.",
        empty="Give a machine type a repair cycle, and its machines' stops appear here.",
        list_template="planning/plan.html",
        list_context=views.plan_context,
        detail_template="",
        watches="plan",
    ),
    Pages(
        resources.PLANNED_PARTS,
        tables.PlannedReplacementTable,
        title="Parts to replace",
        intro="Each part goes to the last stop before it falls due. One that cannot wait gets a job of its own.",
        empty="Parts appear here once they have a catalogue life, or their cards show wear-out.",
        detail_template="",
        watches="plan",
    ),
]

urlpatterns = [route for pages in PAGES for route in pages.urls()]
