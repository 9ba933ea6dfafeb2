"""The page in Chromium. Each test takes the preview's steps itself, so nothing depends on how long they take."""

import shutil
import time

import pytest

import slopecheck
from slopecheck.model.printing import printed_factor
from slopecheck.preview.session import previewing
from slopecheck.workflow.folder import ProjectFolder
from tests.books import book_of, bytes_of, write_book
from tests.preview.browser import GIVE_UP, IS_THERE, chromium
from tests.workflow.projects import DRY, sheets

pytestmark = pytest.mark.skipif(not IS_THERE, reason="needs Chromium")
STRICT = ["Strict", 9, "Trial", None]


class Desk:
    """A workbook, its preview, and the page."""

    def __init__(self, preview, browser):
        self.preview, self.browser, self.texts = preview, browser, browser.texts
        self.folder = preview.folder

    def save(self, book):
        write_book(self.folder / "saving.tmp", book).replace(self.folder / "input.xlsx")
        self.look()

    def look(self):
        self.preview.look()
        self.until(lambda: self.state == "following" and self.is_level())

    def step(self):
        """Takes the most wanted step here, in place of a worker."""
        step = self.preview.agenda.wanted()[0]
        step.outcome = step.function(*step.arguments)
        self.preview.show()
        self.look()

    def finish(self):
        while self.preview.agenda.wanted():
            self.step()

    def is_level(self):
        return (
            f'"version": "{self.browser.value("shown?.version")}"'
            in self.preview.files.page.with_name("pulse.js").read_text()
        )

    def until(self, test, *, beats=True):
        end = time.monotonic() + GIVE_UP
        while not test():
            assert time.monotonic() < end, self.texts("body")
            if beats:
                self.preview.files.beat()
            time.sleep(0.02)

    @property
    def state(self):
        return self.browser.value("document.body?.dataset.state")

    @property
    def rows(self):
        return list(zip(self.texts(".row .factor"), self.texts(".row .badge"), strict=True))

    def as_a_run_has_them(self):
        results = slopecheck.analyse(slopecheck.load(self.folder))
        return [(printed_factor(check.factor), check.verdict) for check in results.checks]

    def colour(self, selector):
        return self.browser.value(f"getComputedStyle(document.querySelector('{selector}')).backgroundColor")


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def desk(tmp_path, browser):
    with previewing(ProjectFolder.at(tmp_path), workers=0, spares=False) as preview:
        browser.open(preview.files.page)
        yield Desk(preview, browser)
    assert [event for event in browser.events if event["method"] == "Runtime.exceptionThrown"] == []
    asked = [event["params"]["request"]["url"] for event in browser.events if "request" in event["params"]]
    assert asked and all(url.startswith(("file:", "data:")) for url in asked)


def test_the_drawing_comes_first_then_the_factors_and_last_the_verdicts(desk):
    desk.save(sheets(DRY, STRICT))
    [(factor, _), _] = expected = desk.as_a_run_has_them()
    assert "Not the report" in desk.texts("header")[0]
    assert desk.browser.value("document.querySelector('#sections .drawing img').naturalWidth")
    assert desk.rows == [("", "Searching")] * 2
    desk.step()
    assert desk.rows == [(factor, "Checking"), ("", "Searching")]
    assert desk.texts(".check .drawing .bold")[0] == f"F = {factor}"
    desk.step()
    assert "PASS" not in desk.texts("body")[0]
    desk.step()
    assert (desk.rows[0], desk.texts(".overall .badge")) == ((factor, "PASS"), ["No verdict yet"])
    desk.step()
    assert (desk.rows, desk.texts(".overall .badge")) == (expected, ["FAIL"])


def test_an_edit_withdraws_only_its_own_check_and_keeps_the_place(desk):
    desk.save(sheets(DRY, STRICT))
    desk.finish()
    before = desk.rows
    desk.browser.value("scrollTo(0, 700); document.querySelector('.check').kept = true")
    desk.save(sheets(DRY, [*STRICT[:3], 4]))
    assert (desk.rows, desk.texts(".overall .verdict")) == ([before[0], ("", "Searching")], [])
    assert before[1][0] not in desk.texts(".check")[1]
    desk.finish()
    assert desk.rows == desk.as_a_run_has_them() != before
    assert desk.texts(".was") == [f"Before the edit, {before[1][0]}"]
    assert desk.browser.value("[scrollY, document.querySelector('.check').kept]") == [700, True]


def test_errors_are_listed_and_marked_and_leave_no_factor(desk):
    desk.save(book := sheets(DRY, STRICT))
    desk.finish()
    before = desk.rows
    desk.browser.value("scrollTo(0, 700)")
    book["Geometry"][3][5] = "ten"
    desk.save(book)
    assert desk.texts("li.error .cell") == ["Geometry!F4"]
    assert "Geometry!F4" in desk.texts("#sections .drawing p")
    assert desk.texts(".factor, .verdict") == []
    desk.save(sheets(DRY, STRICT))
    assert (desk.rows, desk.browser.value("scrollY")) == (before, 700)


def test_a_remembered_pass_takes_on_the_doubts_of_the_present_save(desk):
    desk.save(sheets())
    desk.finish()
    assert desk.texts(".verdict") == ["PASS"] * 3
    write_book(desk.folder / "input.xlsm", sheets(cohesion=1))
    desk.look()
    assert (desk.texts(".verdict"), desk.rows) == (["REVIEW"] * 3, desk.as_a_run_has_them())
    desk.save(sheets() | {"Responses": [["Case", "Code", "Response"], ["Dry", "two-workbooks", "It is an old trial."]]})
    assert (desk.texts(".verdict"), desk.rows) == (["PASS"] * 3, desk.as_a_run_has_them())
    assert desk.texts(".response") == ["It is an old trial."]


def test_a_save_that_is_under_way_is_waited_for_and_nothing_looks_current(desk, monkeypatch):
    monkeypatch.setattr("slopecheck.preview.session.PATIENCE", float("inf"))
    desk.save(sheets())
    desk.finish()
    green, workbook = desk.colour(".PASS"), desk.folder / "input.xlsx"
    for half_done in (workbook.unlink, lambda: workbook.write_bytes(bytes_of(book_of(sheets()))[:2000])):
        half_done()
        desk.preview.look()
        desk.until(lambda: desk.state == "reading")
        assert desk.colour(".PASS") != green
        assert desk.texts("li.error") == []
    monkeypatch.setattr("slopecheck.preview.session.PATIENCE", 0)
    desk.look()
    assert desk.texts("li.error") and not desk.texts(".verdict")


def test_the_page_shows_when_it_is_not_following(desk):
    desk.save(sheets())
    desk.finish()
    green = desk.colour(".PASS")
    desk.browser.value("window.now = Date.now; Date.now = () => now() + 5000")  # as if it had been killed
    desk.until(lambda: desk.state == "lost", beats=False)
    assert desk.texts("header")[0].count("Not updating") == 1 and desk.colour(".PASS") != green
    desk.browser.value("Date.now = now; 0")
    desk.look()
    desk.preview.files.stop()
    desk.until(lambda: desk.state == "stopped")
    assert desk.texts("header")[0].count("Not updating") == 1 and desk.colour(".PASS") != green


def test_the_page_outlives_its_folder(desk):
    desk.save(sheets())
    shutil.rmtree(desk.folder / ".slopecheck")
    desk.save(sheets(DRY, STRICT))
    assert len(desk.rows) == 2


def test_users_text_stays_text(desk):
    name = "<i>\"'</script>&amp; φ{{1}}"
    book = sheets([name, *DRY[1:]], Title=name)
    book["Materials"][1][0] = book["Surfaces"][1][0] = name
    for row in book["Geometry"][1:]:
        row[0] = row[1] = row[3] = name
    desk.save(book)
    desk.finish()
    assert desk.texts("h1, .row b") == [name] * 2
    assert f"A: {name}" in desk.texts(".key")
    assert desk.texts("i") == []
    book["Geometry"][2][4] = name
    desk.save(book)
    assert "<i>" in desk.texts("li.error p")[0] and desk.texts("i") == []
