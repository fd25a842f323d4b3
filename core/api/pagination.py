import re
from typing import Any

from django.core.paginator import Paginator
from rest_framework.exceptions import ValidationError
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from core.paging import RowPaginator


class Pagination(PageNumberPagination):
    page_size = 200
    page_size_query_param = "page_size"
    max_page_size = 2000


class RowPagination(Pagination):
    """For a resource's rows, which its route may have turned into a list."""

    def paginate_queryset(self, queryset: Any, request: Request, view: Any = None) -> list[Any] | None:
        self.django_paginator_class = Paginator if isinstance(queryset, list) else RowPaginator
        return super().paginate_queryset(queryset, request, view)


class KeyPagination(RowPagination):
    """`next` names the last row given, so that rows which come or go meanwhile shift nothing. `page` still works."""

    def paginate_queryset(self, queryset: Any, request: Request, view: Any = None) -> list[Any] | None:
        self._by_number, queryset = self.page_query_param in request.query_params, queryset.order_by("pk")
        if self._by_number:
            return super().paginate_queryset(queryset, request, view)
        after = request.query_params.get("after", "0")
        if not re.fullmatch(r"[0-9]{1,18}", after):
            raise ValidationError({"after": ["Follow the address in `next`."]})
        size = self.get_page_size(request) or 1
        rows = list(queryset.filter(pk__gt=after)[: size + 1])
        following = (
            replace_query_param(request.build_absolute_uri(), "after", rows[size - 1].pk) if rows[size:] else None
        )
        self._envelope = {"count": queryset.count(), "next": following, "previous": None}
        return rows[:size]

    def get_paginated_response(self, data: Any) -> Response:
        return (
            super().get_paginated_response(data) if self._by_number else Response({**self._envelope, "results": data})
        )
