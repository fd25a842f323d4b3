import codecs
from collections.abc import Iterable
from typing import Any

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from rest_framework.serializers import Serializer

from core.files.writer import FORMATS, Objects


def export(serializer_class: type[Serializer[Any]], rows: Iterable[Any], format_name: str) -> bytes:
    """The API's objects for `rows` as a file. A table leaves out `id`, which means nothing to another installation."""
    return FORMATS[format_name].write(*as_table(serializer_class, rows))


def as_table(serializer_class: type[Serializer[Any]], rows: Iterable[Any]) -> tuple[list[str], Objects]:
    serializer = serializer_class()
    columns = [name for name, field in serializer.fields.items() if not field.write_only and name != "id"]
    return columns, (serializer.to_representation(row) for row in rows)


def download(content: bytes, name: str, content_type: str) -> HttpResponse:
    if content_type.startswith("text/csv"):
        content = codecs.BOM_UTF8 + content  # Without the mark, Excel misspells every accent.
    disposition = content_disposition_header(True, "".join(letter if letter.isprintable() else " " for letter in name))
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})
