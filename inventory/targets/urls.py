from django.urls import path
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core.pages.views import Pages
from inventory.targets import forms, resources, tables, views

PAGES = [
    Pages(
        resources.STOCK_TARGETS,
        tables.TargetTable,
        title=_("Stock targets"),
        intro=_("An order is due when on hand plus on order is down to the reorder point. Open an item to see why."),
        empty=_("Targets appear once a site has machines with parts, stock or past usage."),
        detail_template="inventory/target.html",
        detail_context=views.target_context,
        watches="targets",
        first_order="-order_value",
    ),
    Pages(
        resources.OPTIMA,
        tables.OptimumTable,
        title=_("Stock optimum"),
        intro=_("Open a site for its cost curve, what to buy first, and its voyage kit."),
        empty=_("Add a site, and its optimum appears here."),
        detail_template="",
        watches="targets",
    ),
    Pages(
        resources.OVERRIDES,
        tables.OverrideTable,
        title=pgettext_lazy("stock target", "Overrides"),
        intro=_("Levels that a person has set. Delete one to give the item back to the optimum."),
        empty=_("Override a target from its page."),
        form=forms.OverrideForm,
    ),
]

urlpatterns = [
    path("stock-optimum/<int:pk>/", views.site_stock, name="site-stock"),
    path("stock-optimum/<int:pk>/voyage/", views.voyage, name="voyage-kit"),
    *(route for pages in PAGES for route in pages.urls()),
]
