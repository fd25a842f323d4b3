from django.urls import path

from core.pages.views import Pages
from inventory.targets import forms, resources, tables, views

PAGES = [
    Pages(
        resources.STOCK_TARGETS,
        tables.TargetTable,
        title="Stock targets",
        intro="An order is due when on hand plus on order is down to the reorder point. Open an item to see why.",
        empty="Targets appear once a site has machines with parts, stock or past usage.",
        detail_template="inventory/target.html",
        detail_context=views.target_context,
        watches="targets",
        first_order="-order_value",
    ),
    Pages(
        resources.OPTIMA,
        tables.OptimumTable,
        title="Stock optimum",
        intro="Open a site for its cost curve, what to buy first, and its voyage kit.",
        empty="Add a site, and its optimum appears here.",
        detail_template="",
        watches="targets",
    ),
    Pages(
        resources.OVERRIDES,
        tables.OverrideTable,
        title="Overrides",
        intro="Levels that a person has set. Delete one to give the item back to the optimum.",
        empty="Override a target from its page.",
        form=forms.OverrideForm,
    ),
]

urlpatterns = [
    path("stock-optimum/<int:pk>/", views.site_stock, name="site-stock"),
    path("stock-optimum/<int:pk>/voyage/", views.voyage, name="voyage-kit"),
    *(route for pages in PAGES for route in pages.urls()),
]
