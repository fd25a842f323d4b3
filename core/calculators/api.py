from django.urls import URLPattern, path
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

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
            given = calculator.given(data=request.data)
            given.is_valid(raise_exception=True)
            return Response(calculator.found(calculator.run(**given.validated_data)).data)

    return CalculatorView
