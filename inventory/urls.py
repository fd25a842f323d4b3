from core.pages.views import Pages
from inventory import forms, resources, tables, views

PAGES = [
    Pages(
        resources.ITEMS,
        tables.ItemTable,
        title="Items",
        intro="What is on the shelves. Prices and lead times make the stock targets sharper.",
        empty="Each part gets an item by itself. Add here what no part explains, such as consumables.",
        form=forms.ItemForm,
        detail_template="inventory/item.html",
        detail_context=views.item_context,
    ),
    Pages(
        resources.STOCK,
        tables.StockTable,
        title="Stock",
        empty="Enter what each site has on hand. Until then, the targets take its shelves as empty.",
        form=forms.StockLineForm,
    ),
    Pages(
        resources.USAGE,
        tables.UsageTable,
        title="Past usage",
        intro="Consumption that tells demand where the cards and the plan do not. It moves no stock.",
        empty="Enter past consumption, or load it with “remont import usage”.",
        form=forms.UsageForm,
    ),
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
]

urlpatterns = [route for pages in PAGES for route in pages.urls()]
