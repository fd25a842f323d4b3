from typing import Any

from core.pages.forms import RecordForm, date_input
from planning.models import AdoptedInterval, StopMove, Window


class AdoptedIntervalForm(RecordForm):
    chosen_first = "part"

    class Meta(RecordForm.Meta):
        model = AdoptedInterval
        fields = ["part", "interval_hours", "reason"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.narrow("part", pk=self.chosen.pk)


class WindowForm(RecordForm):
    chosen_first = "site"

    class Meta(RecordForm.Meta):
        model = Window
        fields = ["site", "name", "kind", "least_level", "start", "end", "machine"]
        widgets = {"start": date_input(), "end": date_input()}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.narrow("machine", site=self.chosen)


class StopMoveForm(RecordForm):
    chosen_first = "machine"

    class Meta(RecordForm.Meta):
        model = StopMove
        fields = ["machine", "level", "was_due", "start", "reason"]
        widgets = {"was_due": date_input(), "start": date_input()}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.instance.site = self.chosen.site
        self.narrow("machine", pk=self.chosen.pk)
