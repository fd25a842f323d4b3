from django.urls import path
from django.utils.translation import gettext_lazy as _

from core.pages.views import Pages
from planning import forms, resources, tables, views

PAGES = [
    Pages(
        resources.ADVICE,
        tables.AdviceTable,
        title=_("Replacement advice"),
        intro=_("When to replace each part, and what that saves against today's practice on all machines of its type."),
        empty=_("Advice appears once a machine type has parts."),
        detail_template="",
        watches="advice",
        first_order="-yearly_saving",
    ),
    Pages(
        resources.PLAN,
        tables.StopTable,
        title=_("Planned stops"),
        intro=_("The draft plans of all sites, as one list."),
        empty=_("Give a machine type a repair cycle, and its machines' stops appear here."),
        detail_template="",
        watches="plan",
    ),
    Pages(
        resources.PLANNED_PARTS,
        tables.PlannedReplacementTable,
        title=_("Parts to replace"),
        intro=_("Each part goes to the last stop before it falls due. One that cannot wait gets a job of its own."),
        empty=_("Parts appear here once they have a catalogue life, or their cards show wear-out."),
        detail_template="",
        watches="plan",
    ),
    Pages(
        resources.APPROVED_STOPS,
        tables.ApprovedStopTable,
        title=_("Approved stops"),
        empty=_("Approve a site's repair plan, and its stops appear here."),
        detail_template="",
    ),
    Pages(
        resources.ADOPTED,
        tables.AdoptedIntervalTable,
        title=_("Adopted intervals"),
        intro=_("The office's own intervals. They come before advice and catalogue, on class items too."),
        empty=_("Adopt an interval on a part's page."),
        form=forms.AdoptedIntervalForm,
    ),
    Pages(
        resources.WINDOWS,
        tables.WindowTable,
        title=_("Windows"),
        intro=_("Voyages that the plan keeps free of stops, and dockings into which it gathers them."),
        empty=_("Add a voyage or a dry dock, and the plan moves its stops to suit."),
        form=forms.WindowForm,
    ),
    Pages(
        resources.MOVES,
        tables.StopMoveTable,
        title=_("Moved stops"),
        intro=_("Delete one to give the stop back to the cycle."),
        empty=_("Move a stop from a site's repair plan."),
        form=forms.StopMoveForm,
    ),
]

urlpatterns = [
    path("plans/", views.site_plans, name="site-plans"),
    path("plans/<int:pk>/", views.site_plan, name="site-plan"),
    path("plans/<int:pk>/approve/", views.approve_plan, name="site-plan-approve"),
    path("plans/<int:pk>/order/", views.order_from_plan, name="site-plan-order"),
    path("plans/<int:pk>/<slug:tab>/", views.site_plan, name="site-plan"),
    *(route for pages in PAGES for route in pages.urls()),
]
