from django.utils.translation import gettext_lazy as _

from core.pages.tables import Column, NumberColumn, Table
from core.text import figure


class NormCoefficientTable(Table):
    table = Column(_("Table"), linkify=True)
    coefficient = Column(_("Coefficient"))
    count = NumberColumn(_("From count"))
    value = NumberColumn(_("Value"), show=figure)
