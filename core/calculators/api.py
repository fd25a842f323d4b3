from django.urls import URLPattern, path
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from core.api.views import checked
from core.calculators.registry import CALCULATORS, Calculator


def routes() -> list[URLPattern]:
    return [path(f"calculators/{name}/", _view(calculator).as_view()) for name, calculator in CALCULATORS.items()]


def _view(calculator: Calculator) -> type[APIView]:
    class CalculatorView(APIView):
        saves_nothing = True

        @extend_schema(
            request=calculator.given,
            responses=calculator.found,
            summary=calculator.title,
            description=calculator.method,
        )
        def post(self, request: Request) -> Response:
            return Response(calculator.found(calculator.run(**checked(calculator.given, request.data))).data)

    return CalculatorView
