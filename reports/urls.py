from django.urls import path

from reports import overview, views

urlpatterns = [
    path("", overview.overview, name="overview"),
    path("attention/", views.attention_page, name="attention"),
    path("dashboard/", views.availability_page, name="dashboard"),
    path("dashboard/costs/", views.costs_page, name="dashboard-costs"),
    path("dashboard/plan/", views.plan_page, name="dashboard-plan"),
    path("dashboard/machines/", views.machines_page, name="dashboard-machines"),
    path("dashboard/records/", views.records_page, name="dashboard-records"),
    path("dashboard/stops/", views.stops_page, name="dashboard-stops"),
    path("monthly-report/", views.monthly_page, name="monthly-report"),
    path("monthly-report/pdf/", views.monthly_pdf, name="monthly-report-pdf"),
]
