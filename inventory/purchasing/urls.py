from django.urls import path
from django.utils.translation import gettext_lazy as _

from core.pages.views import Pages
from inventory.purchasing import documents, forms, resources, tables, views
from maintenance.views import save_entry

PAGES = [
    Pages(
        resources.SUPPLIERS,
        tables.SupplierTable,
        title=_("Suppliers"),
        intro=_(
            "Shared by the whole fleet. Give each item its usual supplier, and suggested orders go to the right one."
        ),
        empty=_("Add the firms that you buy from, or import them from a file."),
        form=forms.SupplierForm,
        detail_template="inventory/purchasing/supplier.html",
        detail_context=views.supplier_context,
    ),
    Pages(
        resources.PURCHASES,
        tables.PurchaseTable,
        title=_("Purchase orders"),
        intro=_("Once approved, an order counts as on order in the stock targets until it is received."),
        empty=_("Let the stock targets suggest orders, or open one by hand."),
        form=forms.PurchaseOrderForm,
        on_submit=save_entry,
        list_template="inventory/purchasing/orders.html",
        detail_template="inventory/purchasing/order.html",
        detail_context=views.order_context,
    ),
    Pages(
        resources.PURCHASE_LINES,
        tables.PurchaseLineTable,
        title=_("Order lines"),
        intro=_("The lines of every purchase order, to find what is still to come or what an item has cost."),
        empty=_("Lines appear here as purchase orders are drafted."),
        form=forms.PurchaseLineForm,
        detail_template="",
    ),
]

urlpatterns = [
    *(route for pages in PAGES for route in pages.urls()),
    path("purchase-orders/suggest/", views.suggest_page, name="purchaseorder-suggest"),
    *(
        path(f"purchase-orders/<int:pk>/{name}/", views.order_step_page, {"step": step}, name=f"purchaseorder-{name}")
        for name, step in views.STEPS.items()
    ),
    path("purchase-orders/<int:pk>/receive/", views.receive_page, name="purchaseorder-receive"),
    *(
        path(f"purchase-orders/<int:pk>/{name}/", views.file_page, {"extension": name}, name=f"purchaseorder-{name}")
        for name in documents.CONTENT_TYPES
    ),
    path("purchase-lines/<int:pk>/remove/", views.remove_line_page, name="purchaseline-remove"),
]
