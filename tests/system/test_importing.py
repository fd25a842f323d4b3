"""A long file, through the page and a real worker, and on a terminal."""

import os
import pty
import subprocess
import termios
from contextlib import suppress
from datetime import datetime, timedelta

from playwright.sync_api import expect


def log(rows):
    start = datetime(2024, 1, 13)
    lines = (f"{start + timedelta(hours=n):%d.%m.%Y %H:%M};K{n % 3};Curge ulei {n};{n % 50},5" for n in range(rows))
    return "\n".join(["Jurnal de bord", "Când;Utilaj;Observații;Cost piese", *lines]).encode()


def test_the_page_matches_previews_imports_and_undoes(browser, on_postgres, redis_url):
    on_postgres.env["REDIS_URL"] = redis_url
    server = on_postgres.serve()
    server.post("sites", code="A")
    tab = browser.log_in(server)
    tab.menu("Import")
    tab.fill({"What it holds": "Failure cards"})
    tab.main.get_by_label("File", exact=True).set_input_files(
        {"name": "log.csv", "mimeType": "text/csv", "buffer": log(1200)}
    )
    tab.press("Upload and check")
    expect(tab.main).to_contain_text("Still needed: Failed at.")
    tab.fill({"Când": "Failed at", "Create if unknown: Machines": True})
    tab.press("Check the file")
    expect(tab.main.get_by_role("progressbar")).to_be_visible()
    on_postgres.start("remont", "worker", "--concurrency", "1")
    expect(tab.page.locator("#created")).to_have_text("1,200")
    tab.check_usable()
    assert server.get("machines") == []
    tab.press("Import it")
    expect(tab.main).to_contain_text("The file is imported.")
    server.wait_for_results()
    assert [one["failures"] for one in server.get("machine-estimates")] == [400] * 3
    assert server.get("failure-cards")[0]["parts_cost"] == 49.5
    tab.follow("Undo the import")
    tab.press("Undo the import")
    expect(tab.main).to_contain_text("This import was undone.")
    assert server.get("machines") == []


def test_a_terminal_gets_a_progress_bar(embedded):
    (embedded.folder / "log.csv").write_bytes(log(3))
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 100))
    options = ["--map=failed_at=Când", "--set=site=A", "--create=sites", "--create=machines", "--dry-run"]
    command = ["remont", "import", "failures", "log.csv", *options]
    done = subprocess.run(command, cwd=embedded.folder, env=embedded.env, stdout=subprocess.PIPE, stderr=theirs)
    os.close(theirs)
    shown = b""
    with suppress(OSError), os.fdopen(ours, "rb", buffering=0) as terminal:
        while piece := terminal.read(4096):
            shown += piece
    assert done.stdout == b"failures: 3 new, 0 changed, 0 unchanged (dry run: nothing was saved)\n"
    assert b"0/3 [" in shown
