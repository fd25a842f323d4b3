import json
from zipfile import ZipFile


def contents(path):
    """A backup's rows, last ids and uploads, less the pulses, which making it moves."""
    with ZipFile(path) as archive:
        manifest = json.loads(archive.read("manifest.json"))
        del manifest["tables"]["core_pulse"]
        found = {name: archive.read(f"uploads/{name}") for name in manifest["uploads"]}
        for name, table in manifest["tables"].items():
            lines = archive.read(f"tables/{name}.jsonl").splitlines()
            rows = [dict(zip(table["columns"], row, strict=True)) for line in lines for row in json.loads(line)]
            # The two databases sort text keys differently.
            found[name] = table["last_id"], sorted(rows, key=lambda row: json.dumps(row, sort_keys=True))
    return found


def altered(path, change):
    """A well-formed copy, after `change(manifest, members)`."""
    with ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    manifest = json.loads(members.pop("manifest.json"))
    change(manifest, members)
    copy = path.with_name("altered.zip")
    with ZipFile(copy, "w") as archive:
        for name, content in (members | {"manifest.json": json.dumps(manifest)}).items():
            archive.writestr(name, content)
    return copy
