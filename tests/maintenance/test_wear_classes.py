import pytest

from maintenance.models import Part


@pytest.mark.parametrize(
    ("capital", "expected"),
    [
        ("55500,", ["rapid", "medium", "medium", "slow", None]),
        (",48", ["rapid", "medium", "slow", "slow", None]),
        ("55500,48", ["rapid", "medium", "slow", "slow", None]),
        (None, ["rapid", None, None, None, None]),
    ],
)
def test_the_class_follows_the_life_and_the_capital_repair(office, capital, expected):
    lives = [1.2 * 8760, 1.2 * 8760 + 1, 4 * 8760, 55500, ""]
    office.load("parts", "type,code,name,life_hours\n" + "\n".join(f"T,P{n},Part,{h}" for n, h in enumerate(lives)))
    if capital:
        office.load("cycles", f"type,level,interval_hours,interval_months\nT,RK,{capital}")
    assert [part["wear_class"] for part in office.get("parts")] == expected
    browser, part = office.browser_as("admin"), Part.objects.get(code="P0")
    for page in (part, part.type):
        assert "Rapid: lasts up to 1.2 years" in browser.get(page.get_absolute_url()).text
