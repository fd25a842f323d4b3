from django.utils.translation import gettext_lazy as _

from core.pages.views import Pages
from inventory.norms import forms, resources, tables, views

urlpatterns = Pages(
    resources.COEFFICIENTS,
    tables.NormCoefficientTable,
    title=_("Norm coefficients"),
    intro=_("Ka and Kb lower the norm for a part that is fitted many times. Delete an edit to undo it."),
    empty=_("Both tables are as published."),
    form=forms.NormCoefficientForm,
    list_template="inventory/published/tables.html",
    list_context=views.tables_context,
).urls()
