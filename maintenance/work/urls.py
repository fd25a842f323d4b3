from django.urls import path
from django.utils.translation import gettext_lazy as _

from core.pages.views import Pages
from maintenance.views import save_entry
from maintenance.work import forms, resources, tables, views

PAGES = [
    Pages(
        resources.CHECKLISTS,
        tables.OperationTable,
        title=_("Checklists"),
        intro=_("What is done to each assembly, and at which levels. A work order copies the operations of its level."),
        empty=_("Add the operations of a machine type here, or import them from a file."),
        form=forms.OperationForm,
    ),
    Pages(
        resources.ROUTINES,
        tables.RoutineTable,
        title=_("Routines"),
        intro=_("Rounds, lubrication and stand-by tests. Each keeps one work order open on every machine of its type."),
        empty=_("Add a job that recurs beside the repair cycle, or import them from a file."),
        form=forms.RoutineForm,
        detail_template="maintenance/work/routine.html",
        detail_context=views.routine_context,
    ),
    Pages(
        resources.ORDERS,
        tables.OrderTable,
        title=_("Work orders"),
        empty=_("Open an order from the repair plan, from a failure card or here. Routines open their own."),
        form=forms.OrderForm,
        on_submit=save_entry,
        list_template="maintenance/work/orders.html",
        list_context=views.list_context,
        detail_template="maintenance/work/order.html",
        detail_context=views.order_context,
        watches="routines",
    ),
]

urlpatterns = [
    *(route for pages in PAGES for route in pages.urls()),
    *(
        path(f"work-orders/<int:pk>/{name}/", views.step_page, {"step": step}, name=f"workorder-{name}")
        for name, step in views.STEPS.items()
    ),
    path("work-orders/<int:pk>/tick/", views.checklist_page, name="workorder-tick"),
    path("work-orders/<int:pk>/complete/", views.complete_page, name="workorder-complete"),
    path("work-orders/<int:pk>/sheet/", views.sheet_page, name="workorder-sheet"),
    path("failures/<int:pk>/order/", views.card_order_page, name="failurecard-order"),
]
