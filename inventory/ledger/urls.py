from django.urls import path
from django.utils.translation import gettext_lazy as _

from core.pages.views import Pages
from inventory.ledger import resources, tables, views

PAGES = Pages(
    resources.MOVEMENTS,
    tables.MovementTable,
    title=_("Movements"),
    intro=_("Everything that came onto a shelf or left it. To reverse a mistake, open its item."),
    empty=_("Movements appear as stock is counted, received and issued."),
    list_template="inventory/ledger/movements.html",
    detail_template="",
)

urlpatterns = [
    *PAGES.urls(),
    *(path(f"movements/{kind}/", views.move_page, {"kind": kind}, name=f"movement-{kind}") for kind in views.VERBS),
    path("movements/<int:pk>/reverse/", views.reverse_page, name="movement-reverse"),
]
