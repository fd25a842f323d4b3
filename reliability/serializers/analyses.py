from typing import Any

from django.utils.translation import gettext_lazy as _
from rest_framework import serializers

from core.api.fields import CodeField, SiteTimeField
from core.api.serializers import AtSite, RecordSerializer
from core.calculators.fields import chance, number
from core.validators import believable_year
from maintenance.models.catalogue import MOST_HOURS
from reliability.models import Study
from reliability.stats.analysis import SERVICE_RELIABILITY

Plain = serializers.Serializer[Any]


def _figure(source: str | None = None, help_text: str | None = None) -> serializers.FloatField:
    return serializers.FloatField(source=source, allow_null=True, help_text=help_text)


def _points(help_text: str) -> serializers.ListField:
    return serializers.ListField(child=serializers.ListField(child=serializers.FloatField()), help_text=help_text)


class ReliabilityQuestion(Plain):
    reliability = chance(_("Service life at a reliability of"), SERVICE_RELIABILITY, default=SERVICE_RELIABILITY)


class PartQuestion(ReliabilityQuestion):
    defect_code = serializers.CharField(label=_("Only this defect code"), required=False, max_length=40)
    split_at = serializers.DateField(label=_("Compare before and since"), required=False, validators=[believable_year])


class SystemQuestion(Plain):
    mission_hours = number(_("Mission, running hours"), None, 0.001, MOST_HOURS, required=False)
    required_reliability = chance(_("Required reliability"), None, required=False)
    tolerated_stop_hours = number(_("Tolerated stop, h"), None, 0, MOST_HOURS, required=False)


class FitSerializer(Plain):
    shape = _figure()
    scale = _figure()
    shape_lower = _figure()
    shape_upper = _figure()
    log_likelihood = _figure()
    failures = serializers.IntegerField()
    suspensions = serializers.IntegerField()
    reason = serializers.CharField(help_text="Why there is no estimate.")


class LifeBoundsSerializer(Plain):
    reliability = _figure()
    life = _figure()
    lower = _figure()
    upper = _figure()


class CellSerializer(Plain):
    lower = _figure()
    upper = _figure()
    observed = _figure()
    expected = _figure()


class GoodnessSerializer(Plain):
    statistic = _figure()
    degrees_of_freedom = serializers.IntegerField(allow_null=True)
    p_value = _figure()
    cells = CellSerializer(many=True)
    reason = serializers.CharField()


class LawSerializer(Plain):
    name = serializers.CharField()
    parameters = serializers.DictField(child=serializers.FloatField())
    log_likelihood = _figure()
    aic = _figure()
    behind = _figure(help_text="Its corrected AIC less the best law's.")
    mean_life = _figure()
    b10 = _figure()
    reason = serializers.CharField()


class AnalysisSerializer(Plain):
    """Bounds are two-sided, at 90 %."""

    pattern = serializers.CharField()
    fit = FitSerializer()
    scale = LifeBoundsSerializer(allow_null=True)
    b10 = LifeBoundsSerializer(allow_null=True)
    service_life = LifeBoundsSerializer(allow_null=True)
    mean_life = _figure()
    goodness = GoodnessSerializer(allow_null=True)
    methods = serializers.DictField(child=FitSerializer(), help_text="By mle, rank and survival-ls.")
    laws = LawSerializer(many=True)
    band = LifeBoundsSerializer(many=True)
    plot_points = _points("[age, share failed], for probability paper.")
    survival = _points("[age, share surviving], with no law assumed.")


class SubsetSerializer(Plain):
    defect_code = serializers.CharField(allow_null=True)
    pattern = serializers.CharField()
    fit = FitSerializer()
    exposure_hours = _figure()
    b10_hours = _figure()


class RedesignSerializer(Plain):
    before = SubsetSerializer()
    after = SubsetSerializer()
    verdict = serializers.CharField(source="contrast.verdict", help_text="better, worse or not shown.")
    life_ratio = _figure("contrast.life_ratio", "Characteristic life since ÷ before, with a common shape.")
    life_ratio_lower = _figure("contrast.lower")
    life_ratio_upper = _figure("contrast.upper")
    p_value = _figure("contrast.p_value")
    reason = serializers.CharField(source="contrast.reason")


class LifeSerializer(AtSite):
    machine = CodeField("machine.code")
    age_hours = _figure(help_text="Null for a failure among parts of several ages.")
    entry_hours = _figure()
    failed = serializers.BooleanField()
    count = serializers.IntegerField()
    ending = serializers.CharField()
    ended_at = SiteTimeField(allow_null=True)
    card = serializers.IntegerField(allow_null=True, help_text="The id of the failure card that ended it.")
    replacement = serializers.IntegerField(allow_null=True)


class PartLivesSerializer(Plain):
    analysis = AnalysisSerializer()
    by_defect = SubsetSerializer(many=True)
    redesign = RedesignSerializer(allow_null=True)
    lives = LifeSerializer(many=True, help_text="Those at the user's own sites.")
    simulated = serializers.BooleanField()


class BlockSerializer(Plain):
    part = CodeField("part.code", optional=True, help_text="Null for the cards that name no part.")
    failures = serializers.IntegerField(help_text="Cards on it and on all under it.")
    own_failures = serializers.IntegerField()
    rate = _figure()
    share = _figure(help_text="Of the machine's rate.")
    reliability = _figure(help_text="Over the mission, with its redundancy, within one of its parent.")


class TrendSerializer(Plain):
    direction = serializers.CharField(help_text="worsening, improving, steady or unknown.")
    failures = serializers.IntegerField()
    laplace = _figure()
    p_value = _figure()
    power_law = FitSerializer()
    mean_cumulative = _points("[age, failures a machine].")


class OutlookSerializer(Plain):
    steady_availability = _figure()
    availability_at_end = _figure()
    mean_availability = _figure()
    expected_failures = _figure()
    uptime_hours = _figure()
    downtime_hours = _figure()
    no_long_stop = _figure(help_text="The chance that no failure outlasts the tolerated stop.")


class SystemSerializer(Plain):
    machines = serializers.IntegerField()
    failures = serializers.IntegerField()
    operating_hours = _figure()
    rate = _figure()
    mtbf_hours = _figure()
    mttr_hours = _figure()
    mission_hours = _figure()
    reliability = _figure("mission.reliability")
    reliability_lower = _figure("mission.lower")
    reliability_upper = _figure("mission.upper")
    required_reliability = _figure()
    required_rate = _figure()
    verdict = serializers.CharField(
        allow_null=True, help_text="met, missed or not shown yet; null with no requirement."
    )
    element_count_rate = _figure("element_count.rate", "A sum of rates per element. It decides nothing.")
    element_count_reliability = _figure("element_count.reliability")
    blocks = BlockSerializer(many=True, help_text="The weakest first.")
    trend = TrendSerializer()
    outlook = OutlookSerializer(allow_null=True, help_text="Markov model; null without an MTBF and an MTTR.")
    simulated = serializers.BooleanField()


class StudySerializer(RecordSerializer):
    site = CodeField("site.code", optional=True, help_text="Without one, only users of all sites see it.")

    class Meta:
        model = Study
        fields = ["id", "name", "site", "unit", "note", "lives"]
