from django.contrib.auth import views as auth_views
from django.urls import path, reverse_lazy
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from core import forms, resources, tables, views
from core.calculators import views as calculators
from core.pages.views import Pages

SITES = Pages(
    resources.SITES,
    tables.SiteTable,
    title=_("Sites"),
    intro=_("Vessels and plants. Each has its own time zone, machines and stock."),
    empty=_("Add your first vessel or plant."),
    form=forms.SiteForm,
    detail_template="core/site.html",
)

password = auth_views.PasswordChangeView.as_view(
    template_name="core/form.html",
    success_url=reverse_lazy("overview"),
    extra_context={"title": _("Change your password"), "verb": pgettext_lazy("verb", "Change"), "back": "/"},
)

urlpatterns = [
    path("password/", password, name="password"),
    path("freshness/", views.freshness, name="freshness"),
    path("status/", views.status, name="status"),
    path("status/retry/", views.retry, name="status-retry"),
    path("calculators/", calculators.index, name="calculators"),
    path("calculators/<slug:name>/", calculators.calculate, name="calculator"),
    path("healthz", views.health),
    *SITES.urls(),
]
