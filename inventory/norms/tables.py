from core.pages.tables import Column, NumberColumn, Table
from core.text import figure


class NormCoefficientTable(Table):
    table = Column("Table", linkify=True)
    coefficient = Column("Coefficient")
    count = NumberColumn("From count")
    value = NumberColumn("Value", show=figure)
