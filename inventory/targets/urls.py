from core.pages.views import Pages
from inventory.targets import resources, tables, views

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
]

urlpatterns = [route for pages in PAGES for route in pages.urls()]
