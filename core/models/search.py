from typing import Any

from django.db import models
from django.db.backends.ddl_references import Statement, Table

_CREATE = """DO $$ BEGIN
    CREATE EXTENSION IF NOT EXISTS pg_trgm;
    CREATE INDEX %(name)s ON %(table)s USING gin (search_text gin_trgm_ops);
EXCEPTION WHEN insufficient_privilege OR undefined_file OR feature_not_supported OR undefined_object THEN
    RAISE WARNING 'pg_trgm cannot be used, so a search reads every row.';
END $$"""


class SearchIndex(models.Index):
    """Finds any three letters of `search_text` among millions of rows. Only PostgreSQL with pg_trgm has one.

    Migrations name this class, so it must stay where it is.
    """

    def create_sql(self, model: Any, schema_editor: Any, using: str = "", **kwargs: Any) -> Statement:
        quote = schema_editor.quote_name
        template = _CREATE if schema_editor.connection.vendor == "postgresql" else "-- no %(name)s on %(table)s"
        return Statement(template, name=quote(self.name), table=Table(model._meta.db_table, quote))

    def remove_sql(self, model: Any, schema_editor: Any, **kwargs: Any) -> str:
        return f"DROP INDEX IF EXISTS {schema_editor.quote_name(self.name)}"
