"""What the routes of the store's steps share."""

from collections.abc import Callable
from typing import Any

from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework.decorators import action
from rest_framework.serializers import Serializer

REFUSALS = {
    400: OpenApiResponse(dict, "Messages by field."),
    409: OpenApiResponse(dict, "The record's state does not allow this, or the `ref` is taken."),
}


def step_route(body: type[Serializer[Any]] | None, reply: type[Serializer[Any]]) -> Callable[[Any], Any]:
    route = action(detail=True, methods=["post"])
    return lambda method: extend_schema(request=body, responses={200: reply, **REFUSALS})(route(method))
