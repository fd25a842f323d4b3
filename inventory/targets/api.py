import hashlib
import json
from typing import Any

from django.http import HttpResponse, HttpResponseNotModified
from django.utils import timezone
from django.utils.http import parse_etags
from django_filters.rest_framework import DjangoFilterBackend
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.decorators import action
from rest_framework.generics import get_object_or_404
from rest_framework.renderers import BaseRenderer, JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response

from core.api.pagination import KeyPagination
from core.api.views import ListViewSet, checked
from core.exports import export
from core.models import Site
from core.scoping import user_of, visible
from inventory.selectors.sisters import offers
from inventory.selectors.voyage import voyage_kit
from inventory.targets import serializers


class CsvRenderer(BaseRenderer):
    """The list writes its own CSV, so only errors come here, and they stay JSON."""

    media_type, format = "text/csv", "csv"

    def render(self, data: Any, accepted_media_type: str | None = None, renderer_context: Any = None) -> bytes:
        renderer_context["response"]["Content-Type"] = JSONRenderer.media_type
        return json.dumps(data, ensure_ascii=False).encode()


class StockTargetViewSet(ListViewSet):
    pagination_class = KeyPagination
    renderer_classes = [JSONRenderer, CsvRenderer]

    @extend_schema(
        parameters=[OpenApiParameter("If-None-Match", location="header")],
        responses={200: serializers.StockTargetSerializer(many=True), 304: None},
    )
    def list(self, request: Request, *args: Any, **kwargs: Any) -> Any:
        """Follow `next`: no target is missed or repeated, whatever changes meanwhile. `format=csv` gives all pages.

        The ETag changes when a target on the page does; send it back as If-None-Match for a 304.
        """
        targets = self.filter_queryset(self.get_queryset())
        reply: HttpResponse
        if request.accepted_renderer.format == "csv":
            rows, count = list(targets), None
            reply = HttpResponse(export(self.resource.serializer, rows, "csv"), "text/csv; charset=utf-8")
        else:
            rows = self.paginate_queryset(targets) or []
            reply = self.get_paginated_response(self.get_serializer(rows, many=True).data)
            count = reply.data["count"]
        content = (count, [(target.pk, target.changed_at, target.item.name) for target in rows])
        tag = f'W/"{hashlib.blake2b(repr(content).encode(), digest_size=12).hexdigest()}"'
        if tag in parse_etags(request.headers.get("If-None-Match", "")):
            reply = HttpResponseNotModified()
        reply["ETag"] = tag
        return reply

    @extend_schema(responses=serializers.TransferSerializer(many=True))
    @action(detail=False, pagination_class=None, renderer_classes=[JSONRenderer])
    def transfers(self, request: Request) -> Response:
        """Orders that another of your sites could meet from its surplus."""
        wanted = DjangoFilterBackend().filter_queryset(request, self.get_queryset(), self)
        return Response(serializers.TransferSerializer(offers(wanted, user_of(request)), many=True).data)

    @extend_schema(parameters=[serializers.WhichVoyage], responses=serializers.VoyageKitSerializer)
    @action(
        detail=False, url_path="voyage-kit", filter_backends=[], pagination_class=None, renderer_classes=[JSONRenderer]
    )
    def voyage(self, request: Request) -> Response:
        """What to take so that nothing runs out in `days` without resupply."""
        asked = checked(serializers.WhichVoyage, request.query_params)
        site = get_object_or_404(visible(Site, user_of(request)), code=asked.pop("site"))
        return Response(serializers.VoyageKitSerializer(voyage_kit(site, now=timezone.now(), **asked)).data)


class OptimumViewSet(ListViewSet):
    def get_serializer_class(self) -> Any:
        return serializers.CurveSerializer
