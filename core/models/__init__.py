from core.models.base import Entry, Record, amount_field, history, time_field
from core.models.imports import Import
from core.models.people import ApiToken, User
from core.models.queue import Pulse, StaleResult
from core.models.sites import Site

__all__ = [
    "ApiToken",
    "Entry",
    "Import",
    "Pulse",
    "Record",
    "Site",
    "StaleResult",
    "User",
    "amount_field",
    "history",
    "time_field",
]
