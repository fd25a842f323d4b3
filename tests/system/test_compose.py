"""docker-compose.yml, run without Docker: its own commands and health checks, at other addresses."""

import re
import shutil
import tomllib
from graphlib import TopologicalSorter

import psycopg
import pytest
import yaml

from tests.support import pumps
from tests.support.processes import CHECKOUT, Server, free_port, wait_until

COMPOSE = (CHECKOUT / "docker-compose.yml").read_text()
SERVICES = yaml.safe_load(COMPOSE)["services"]
SECRETS = {"POSTGRES_PASSWORD": "p@ss/word", "REMONT_SECRET_KEY": "a key for this test only"}


def interpolate(text):
    """Compose's `${NAME:?message}`, `${NAME:-default}` and `$$`, for a .env that holds only the secrets."""

    def value(match):
        name, operator, default = match.groups()
        return "$" if name is None else SECRETS[name] if operator == "?" else default

    return re.sub(r"\$\$|\$\{(\w+):([?-])([^}]*)\}", value, text)


class Stack:
    """The services on this machine. PostgreSQL is the tests' own server; all the others are started here."""

    def __init__(self, installation, postgres_url):
        self.installation = installation
        self.processes = {}
        self.web_port, redis_port = free_port(), free_port()
        database = SERVICES["db"]["environment"]
        self.addresses = {
            f"postgres://{database['POSTGRES_USER']}@db:5432/{database['POSTGRES_DB']}": postgres_url,
            "redis:6379": f"127.0.0.1:{redis_port}",
            "6379": str(redis_port),
            "8000": str(self.web_port),
            "0.0.0.0": "127.0.0.1",
            "/data": str(installation.data_dir),
        }

    def localise(self, text):
        return re.sub("|".join(map(re.escape, self.addresses)), lambda old: self.addresses[old[0]], interpolate(text))

    def environment(self, name):
        return {key: self.localise(value) for key, value in SERVICES[name].get("environment", {}).items()}

    def is_healthy(self, name):
        form, *words = map(self.localise, SERVICES[name]["healthcheck"]["test"])
        command = {"CMD": words, "CMD-SHELL": ["sh", "-c", *words]}[form]
        return self.installation.run(*command, env=self.environment(name)).returncode == 0

    def wait_for(self, name, condition):
        if condition == "service_completed_successfully":
            assert self.processes[name].wait() == 0
        else:
            assert condition == "service_healthy"
            wait = self.processes[name].wait_until if name in self.processes else wait_until
            wait(lambda: self.is_healthy(name), f"{name} was healthy")

    def up(self):
        needs = {name: service.get("depends_on", {}) for name, service in SERVICES.items()}
        for name in TopologicalSorter(needs).static_order():
            for other, how in needs[name].items():
                self.wait_for(other, how["condition"])
            if name != "db":
                command = map(self.localise, SERVICES[name]["command"])
                self.processes[name] = self.installation.start(*command, env=self.environment(name))


def test_the_compose_services_close_the_loop(redis_server, postgres_url, empty):
    if not shutil.which("pg_isready"):
        pytest.skip("needs PostgreSQL's client programs: put pg_isready on PATH")
    stack = Stack(empty, postgres_url)
    stack.up()
    for name in ("web", "worker", "beat"):
        stack.wait_for(name, "service_healthy")

    empty.env |= stack.environment("web")  # as under `docker compose exec web`
    empty.add_admin()
    server = Server(f"http://127.0.0.1:{stack.web_port}", empty.token, stack.processes["web"])
    pumps.assert_a_card_moves_the_results(server)
    assert server.status()["worker_seen_at"] is not None
    assert server.request("GET", "/static/remont/remont.css")[0] == 200

    with psycopg.connect(postgres_url, autocommit=True) as database:
        refreshed = "SELECT at FROM core_pulse WHERE name = 'refresh'"
        stack.processes["beat"].wait_until(lambda: database.execute(refreshed).fetchone(), "beat's task had run")

    for name in ("web", "worker", "beat"):
        assert stack.processes[name].stop() == 0
        assert "Traceback" not in stack.processes[name].output
    assert not stack.is_healthy("web")
    assert not stack.is_healthy("worker")


def test_no_secret_has_a_default():
    for service in SERVICES.values():
        for name, value in service.get("environment", {}).items():
            if re.search("PASSWORD|SECRET", name):
                assert re.fullmatch(r"\$\{\w+:(\?.+|-)\}", value)
    example = re.findall(r"^(\w+)=(.*)$", (CHECKOUT / ".env.example").read_text(), re.MULTILINE)
    assert dict(example) == dict.fromkeys(re.findall(r"\$\{(\w+):\?", COMPOSE), "")


def test_only_the_web_server_is_published():
    published = {name: service["ports"] for name, service in SERVICES.items() if "ports" in service}
    assert list(published) == ["web"]
    assert [interpolate(port) for port in published["web"]] == ["127.0.0.1:8000:8000"]


def test_the_image_gets_all_that_the_wheel_is_built_from():
    settings = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())
    project, wheel = settings["project"], settings["tool"]["hatch"]["build"]["targets"]["wheel"]
    needed = {project["readme"], *project["license-files"], *wheel["packages"], *wheel["force-include"]}
    let_in = re.findall(r"^!(.+)$", (CHECKOUT / ".dockerignore").read_text(), re.MULTILINE)
    assert set(let_in) == needed | {"pyproject.toml", "constraints.txt"}
