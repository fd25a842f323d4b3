from django.urls import path
from django.utils.translation import gettext_lazy as _

from core.pages.views import Pages
from inventory.workshop import forms, resources, tables, views
from maintenance.views import save_entry

PAGES = Pages(
    resources.UNITS,
    tables.UnitTable,
    title=_("Reconditioning"),
    intro=_("Assemblies that were exchanged for a spare, and go through the workshop to become the next spare."),
    empty=_("Mark an item as reconditioned. Each unit that a card or a work order replaces then appears here."),
    form=forms.UnitForm,
    on_submit=save_entry,
    list_template="inventory/workshop/units.html",
    list_context=views.list_context,
    detail_template="inventory/workshop/unit.html",
    detail_context=views.unit_context,
)

urlpatterns = [
    *PAGES.urls(),
    *(
        path(f"removed-units/<int:pk>/{name}/", views.unit_step_page, {"step": step}, name=f"removedunit-{name}")
        for name, step in views.STEPS.items()
    ),
]
