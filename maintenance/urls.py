from django.urls import path
from django.utils.translation import gettext_lazy as _

from core.pages.views import Pages
from maintenance import forms, resources, tables, views
from maintenance.history.views import machine_history

PAGES = [
    Pages(
        resources.DEFECT_CODES,
        tables.DefectCodeTable,
        title=_("Defect codes"),
        intro=_("The kinds of defect that a card can name."),
        empty=_("Add the kinds of defect that your crews should tell apart."),
        form=forms.DefectCodeForm,
    ),
    Pages(
        resources.TYPES,
        tables.NamedTable,
        title=_("Machine types"),
        intro=_("Each has a part tree and a repair cycle. Sister machines share a type, and so pool their evidence."),
        empty=_("Add a type, then give it parts and a repair cycle."),
        form=forms.MachineTypeForm,
        detail_template="maintenance/type.html",
        detail_context=views.type_context,
    ),
    Pages(
        resources.PARTS,
        tables.PartTable,
        title=_("Parts"),
        empty=_("Add the parts of a machine type here, or import them from a file."),
        form=forms.PartForm,
        detail_template="maintenance/part.html",
        detail_context=views.part_context,
    ),
    Pages(
        resources.CYCLES,
        tables.CycleTable,
        title=_("Repair cycles"),
        intro=_("A higher repair takes the place of the lower ones that fall with it."),
        empty=_("Give a machine type its RT, RC1, RC2 and RK intervals, and the repair plan follows."),
        form=forms.CycleLevelForm,
    ),
    Pages(
        resources.MACHINES,
        tables.MachineTable,
        title=_("Machines"),
        empty=_("Add a machine once there is a site and a machine type."),
        form=forms.MachineForm,
        detail_template="maintenance/machine.html",
        detail_context=views.machine_context,
    ),
    Pages(
        resources.READINGS,
        tables.ReadingTable,
        title=_("Hour readings"),
        empty=_("Enter what the hour meters show. Until then, running hours are reckoned from the calendar."),
        form=forms.ReadingForm,
        on_submit=views.save_entry,
    ),
    Pages(
        resources.FAILURES,
        tables.CardTable,
        title=_("Failure cards"),
        empty=_("Enter a card whenever something fails. Every estimate rests on them."),
        form=forms.FailureCardForm,
        on_submit=views.save_entry,
        detail_template="maintenance/card.html",
    ),
    Pages(
        resources.REPLACEMENTS,
        tables.ReplacementTable,
        title=_("Preventive replacements"),
        intro=_("Parts that were changed before they failed. Without these, parts would seem older than they are."),
        empty=_("Record a replacement whenever a part is changed without having failed."),
        form=forms.ReplacementForm,
        on_submit=views.save_entry,
    ),
    Pages(
        resources.REPAIRS,
        tables.RepairTable,
        title=_("Repairs done"),
        intro=_("The plan counts from the last repair of each level."),
        empty=_("Record each RT, RC1, RC2 or RK when it is done."),
        form=forms.RepairForm,
        on_submit=views.save_entry,
    ),
]

urlpatterns = [route for pages in PAGES for route in pages.urls()]
urlpatterns += [path("machines/<int:pk>/history/", machine_history, name="machine-history")]
