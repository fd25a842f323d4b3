"""The OpenAPI schema as it was released, and what counts as a break of it.

`python -m tests.access.snapshot` (`make snapshot`) writes openapi.json anew.
"""

import json
import os
from functools import cache
from pathlib import Path

import django

KEPT = Path(__file__).with_name("openapi.json")


@cache
def current():
    from drf_spectacular.generators import SchemaGenerator
    from drf_spectacular.renderers import OpenApiJsonRenderer

    return json.loads(OpenApiJsonRenderer().render(SchemaGenerator().get_schema(public=True), renderer_context={}))


def breaks(old, new):
    """What a client written for `old` would trip over in `new`."""
    before, after = _Terms(old), _Terms(new)
    gone = [f"gone: {place} {what}" for place, what in before.offers - after.offers]
    # A demand inside something new, such as a new route or an optional object, binds no old client.
    known = {place for place, _ in before.offers}
    return sorted(gone + [f"new: {place} {what}" for place, what in after.demands - before.demands if place in known])


class _Terms:
    """`offers` may only grow, and `demands` only shrink. Each is a set of (place, what)."""

    def __init__(self, document):
        self.document, self.offers, self.demands = document, set(), set()
        for path, methods in document["paths"].items():
            for method, operation in methods.items():
                self._operation(f"{method.upper()} {path}", operation)

    def _operation(self, place, operation):
        self.offers.add((place, "exists"))
        for parameter in operation.get("parameters", []):
            self._value(f"{place} ?{parameter['name']}", parameter["schema"], sent=True)
            if parameter.get("required"):
                self.demands.add((place, f"requires {parameter['name']}"))
        body = operation.get("requestBody", {})
        if body.get("required"):
            self.demands.add((place, "requires a body"))
        for kind, content in body.get("content", {}).items():
            self._value(f"{place} {kind}", content["schema"], sent=True)
        for status, reply in operation["responses"].items():
            self.offers.add((place, f"answers {status}"))
            for content in self._resolved(reply).get("content", {}).values():
                self._value(f"{place} {status}", content.get("schema", {}), sent=False)

    def _resolved(self, node):
        if "$ref" not in node:
            return node
        _, _, group, name = node["$ref"].split("/")
        return self.document["components"][group][name]

    def _value(self, place, schema, *, sent, within=()):
        if (reference := schema.get("$ref")) in within:
            return
        deeper, schema = {"sent": sent, "within": (*within, reference) if reference else within}, self._resolved(schema)
        self.offers.add((place, "exists"))
        self.offers.update((place, f"is {schema[key]}") for key in ("type", "format") if key in schema)
        self.offers.update((place, f"may be {choice}") for choice in schema.get("enum", []))
        if schema.get("nullable"):
            (self.offers if sent else self.demands).add((place, "may be null"))
        for name in schema.get("required", []):
            (self.demands if sent else self.offers).add((place, f"requires {name}"))
        for name, field in schema.get("properties", {}).items():
            self._value(f"{place}.{name}", field, **deeper)
        if "items" in schema:
            self._value(f"{place}[]", schema["items"], **deeper)
        for alternative in (*schema.get("allOf", []), *schema.get("oneOf", [])):
            self._value(place, alternative, **deeper)


def _one_a_line(entries):
    return ",\n".join(f"{json.dumps(name)}: {json.dumps(entry)}" for name, entry in sorted(entries.items()))


def write(document):
    """A line for each route and each component, which keeps both the file and its differences short."""
    groups = (f'"{name}": {{\n{_one_a_line(group)}\n}}' for name, group in document["components"].items())
    head = json.dumps({name: part for name, part in document.items() if name not in ("paths", "components")})[:-1]
    paths, components = _one_a_line(document["paths"]), ",\n".join(groups)
    KEPT.write_text(f'{head},\n"paths": {{\n{paths}\n}},\n"components": {{\n{components}\n}}}}\n')


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    write(current())
