from typing import Any

from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from rest_framework.response import Response
from rest_framework.views import exception_handler

from core.errors import Conflict, Refused


def reply_to_error(error: Exception, context: dict[str, Any]) -> Response | None:
    """Give a service's refusal the shape of DRF's own: messages by field."""
    if isinstance(error, RequestDataTooBig | TooManyFieldsSent | TooManyFilesSent):
        return Response({"non_field_errors": ["The request is too large."]}, status=400)
    if not isinstance(error, Refused):
        return exception_handler(error, context)
    messages: dict[str, list[str]] = {}
    for problem in error.problems:
        messages.setdefault(problem.field or "non_field_errors", []).append(problem.message)
    return Response(messages, status=409 if isinstance(error, Conflict) else 400)


@csrf_exempt
def no_such_route(request: HttpRequest) -> JsonResponse:
    return JsonResponse(
        {"detail": "There is no such route. Routes end with a slash; /api/v1/docs/ lists them."}, status=404
    )
