from typing import Any

from django.http import FileResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.generics import get_object_or_404
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from core.api.views import checked
from core.scoping import user_of, visible
from maintenance.models import FailureCard, Photo
from maintenance.photos.views import content_of, picture
from maintenance.services.photos import add_photos, remove_photo


class PhotoSerializer(serializers.ModelSerializer[Photo]):
    url = serializers.HyperlinkedIdentityField("api:photo", lookup_url_kwarg="id")

    class Meta:
        model = Photo
        fields = ["id", "url", "digest", "added_at"]


class UploadSerializer(serializers.Serializer[Any]):
    photo = serializers.FileField(help_text="JPEG, PNG or WebP.")


class CardPhotosView(APIView):
    parser_classes = [MultiPartParser]

    @extend_schema(responses=PhotoSerializer(many=True))
    def get(self, request: Request, id: int) -> Response:
        """The card's photos."""
        card = get_object_or_404(visible(FailureCard, user_of(request)), pk=id)
        return Response(PhotoSerializer(card.photos.all(), many=True, context={"request": request}).data)

    @extend_schema(request=UploadSerializer, responses={201: PhotoSerializer})
    def post(self, request: Request, id: int) -> Response:
        """Attach a photo. The same file again adds nothing."""
        card = get_object_or_404(visible(FailureCard, user_of(request)), pk=id)
        content = content_of(checked(UploadSerializer, request.data)["photo"])
        [photo] = add_photos(card=card, contents=[content], by=user_of(request))
        return Response(PhotoSerializer(photo, context={"request": request}).data, status=201)


class PhotoView(APIView):
    @extend_schema(responses={(200, "image/jpeg"): OpenApiTypes.BINARY})
    def get(self, request: Request, id: int) -> FileResponse:
        """The picture, at most 1,600 pixels a side."""
        return picture(get_object_or_404(visible(Photo, user_of(request)), pk=id))

    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: int) -> Response:
        """Remove it for good."""
        remove_photo(photo=get_object_or_404(visible(Photo, user_of(request)), pk=id), by=user_of(request))
        return Response(status=204)


routes = [
    path("failure-cards/<int:id>/photos/", CardPhotosView.as_view()),
    path("photos/<int:id>/", PhotoView.as_view(), name="photo"),
]
