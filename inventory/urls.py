from django.urls import include, path
from django.utils.translation import gettext_lazy as _

from core.pages.views import Pages
from inventory import forms, resources, tables, views

PAGES = [
    Pages(
        resources.ITEMS,
        tables.ItemTable,
        title=_("Items"),
        intro=_("What is on the shelves. Prices and lead times make the stock targets sharper."),
        empty=_("Each part gets an item by itself. Add here what no part explains, such as consumables."),
        form=forms.ItemForm,
        detail_template="inventory/item.html",
        detail_context=views.item_context,
    ),
    Pages(
        resources.STOCK,
        tables.StockTable,
        title=_("Stock"),
        empty=_("Enter what each site has on hand. Until then, the targets take its shelves as empty."),
        form=forms.StockLineForm,
        list_template="inventory/ledger/stock.html",
        list_context=views.stock_context,
        detail_template="inventory/ledger/line.html",
        detail_context=views.line_context,
    ),
    Pages(
        resources.USAGE,
        tables.UsageTable,
        title=_("Past usage"),
        intro=_("Consumption that tells demand where the cards and the plan do not. It moves no stock."),
        empty=_("Enter past consumption, or import it from a file."),
        form=forms.UsageForm,
    ),
]

urlpatterns = [
    *(route for pages in PAGES for route in pages.urls()),
    path("", include("inventory.ledger.urls")),
    path("", include("inventory.purchasing.urls")),
    path("", include("inventory.workshop.urls")),
    path("", include("inventory.targets.urls")),
    path("", include("inventory.norms.urls")),
]
