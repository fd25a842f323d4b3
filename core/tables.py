from django.utils.translation import gettext_lazy as _

from core.pages.tables import BadgeColumn, Column, NumberColumn, Table
from core.text import percent


class SiteTable(Table):
    code = BadgeColumn(_("Code"), "core/site_link.html")
    name = Column(_("Name"))
    kind = Column(_("Kind"))
    timezone = Column(_("Time zone"), minor=True)
    target_fill = NumberColumn(_("Target fill"), show=percent, minor=True)
