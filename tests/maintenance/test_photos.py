import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from maintenance.models import Photo
from tests.support.pictures import opened, picture


@pytest.fixture
def card(fleet):
    return fleet.card("2025-02-01")


def attach(client, card, *contents):
    files = [SimpleUploadedFile("photo.jpg", content) for content in contents]
    return client.post(f"/failures/{card['id']}/photos/", {"photo": files}, follow=True)


def pictures_on(client, address):
    links = re.findall(r'<a href="(/photos/\d+/)">', client.get(address).text)
    return [opened(client.get(link).getvalue()) for link in links]


def test_a_card_with_two_photos_becomes_a_work_order_that_shows_both(fleet, card):
    attach(fleet.browser_as("crew", "A"), card, picture(size=(60, 40)), picture(size=(30, 50), kind="PNG"))
    chief = fleet.browser_as("chief", "A")
    order = chief.post(reverse("failurecard-order", args=[card["id"]])).url
    for address in (order, f"{order}sheet/"):
        assert [(one.format, one.size) for one in pictures_on(chief, address)] == [
            ("JPEG", (60, 40)),
            ("JPEG", (30, 50)),
        ]


def test_a_photo_is_turned_upright_shrunk_and_stripped_of_its_tags(fleet, card):
    tags = Image.Exif()
    tags[0x0112], tags[0x010F] = 6, "Camera maker"  # 6: to be turned a quarter clockwise
    crew = fleet.browser_as("crew", "A")
    attach(crew, card, picture(size=(3200, 2400), exif=tags))
    [shown] = pictures_on(crew, f"/failures/{card['id']}/")
    assert (shown.size, dict(shown.getexif())) == ((1200, 1600), {})
    assert opened(crew.get(f"/photos/{Photo.objects.get().pk}/small/").getvalue()).size == (240, 320)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"<svg onload='alert(1)'/>", "not a whole JPEG"),
        (picture(size=(600, 400))[:700], "not a whole JPEG"),
        (picture(kind="GIF"), "not a whole JPEG"),
        (picture() + bytes(21 * 2**20), "at most 20 MB"),
    ],
    ids=["svg", "cut short", "gif", "large"],
)
def test_one_bad_file_is_named_and_nothing_is_attached(fleet, card, content, cause):
    assert cause in attach(fleet.browser_as("crew", "A"), card, picture(), content).text
    assert not Photo.objects.exists()


def test_the_api_attaches_a_photo_once_and_keeps_it_from_other_sites(fleet, card):
    route = f"/api/v1/failure-cards/{card['id']}/photos/"

    def send(api):
        return api.post(route, {"photo": SimpleUploadedFile("a.jpg", picture())}, format="multipart")

    assert send(fleet.api).json() == send(fleet.api).json()
    [photo] = fleet.api.get(route).json()
    assert opened(fleet.api.get(photo["url"]).getvalue()).size == (60, 40)
    api, browser = fleet.api_as("chief", "B"), fleet.browser_as("chief", "B")
    replies = [
        send(api),
        api.get(route),
        api.get(photo["url"]),
        api.delete(photo["url"]),
        attach(browser, card, picture()),
    ]
    replies += [browser.get(f"/photos/{photo['id']}/{tail}") for tail in ("", "small/", "remove/")]
    assert {reply.status_code for reply in replies} == {404}
    assert send(fleet.api_as("manager")).status_code == 403


def test_removing_a_photo_takes_its_files_unless_another_card_has_them(fleet, card):
    chief = fleet.browser_as("chief", "A")
    for one in (card, fleet.card("2025-03-01")):
        attach(chief, one, picture("green"))
    first, second = Photo.objects.all()
    assert fleet.browser_as("crew", "A").post(f"/photos/{first.pk}/remove/").status_code == 403
    chief.post(f"/photos/{first.pk}/remove/")
    assert second.path().exists()
    chief.post(f"/photos/{second.pk}/remove/")
    assert (Photo.objects.count(), second.path().exists()) == (0, False)
