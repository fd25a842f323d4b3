"""The refusals that every route shares, added to the OpenAPI schema in one place."""

from typing import Any

_BODIES = {
    "Refusal": {"type": "object", "properties": {"detail": {"type": "string"}}, "required": ["detail"]},
    "Problems": {"type": "object", "additionalProperties": {}, "description": "Messages by field."},
}


def _reply(description: str, body: str = "Refusal") -> dict[str, Any]:
    schema = {"$ref": f"#/components/schemas/{body}"}
    return {"description": description, "content": {"application/json": {"schema": schema}}}


_WAIT = {"Retry-After": {"description": "Seconds to wait.", "schema": {"type": "integer"}}}
_REPLIES = {
    "400": _reply("The request is wrong, and nothing was saved.", "Problems"),
    "401": _reply("There is no valid token."),
    "403": _reply("The role or the token does not allow this."),
    "404": _reply("There is no such object or page at the user's sites."),
    "429": _reply("There were too many requests this minute.") | {"headers": _WAIT},
}
_UNREADABLE = {"415": _reply("The body is in a format that this route does not take.")}


def add_errors(result: dict[str, Any], **context: Any) -> dict[str, Any]:
    result["components"].setdefault("schemas", {}).update(_BODIES)
    result["components"]["responses"] = _REPLIES | _UNREADABLE
    for methods in result["paths"].values():
        for operation in methods.values():
            for status in _REPLIES | (_UNREADABLE if "requestBody" in operation else {}):
                operation["responses"].setdefault(status, {"$ref": f"#/components/responses/{status}"})
    return result
