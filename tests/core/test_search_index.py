from django.db import connection

from maintenance.models import FailureCard


def test_only_postgresql_indexes_the_searched_text(db):
    with connection.cursor() as cursor:
        found = connection.introspection.get_constraints(cursor, FailureCard._meta.db_table)
    assert found.get("card_search", {}).get("type") == {"postgresql": "gin", "sqlite": None}[connection.vendor]
