from reliability.models.estimates import MachineEstimate, PartEstimate, TypeEstimate
from reliability.models.studies import Study
from reliability.models.wear import WearTrend

__all__ = ["MachineEstimate", "PartEstimate", "Study", "TypeEstimate", "WearTrend"]
