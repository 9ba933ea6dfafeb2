"""The README's counts are those of the verification page, which a program writes."""

import re

from slopecheck.resources import resource

README, PAGE = (resource(name).read_text(encoding="utf-8") for name in ("README.md", "docs/verification.md"))
TOTALS = r"tested on (\d+) published problems\. In (\d+) of them"


def test_the_readme_counts_the_published_problems_as_the_verification_page_does():
    totals = re.search(TOTALS, PAGE).groups()
    assert re.search(TOTALS, README).groups() == totals
    rows = re.findall(r"^\| (.+) \| (\d+) \| (\d+) \|$", README, re.MULTILINE)
    *named, _others = rows
    assert set(named) <= set(re.findall(r"^\| \[(.+)\]\(.+\) \| (\d+) \| (\d+) \|$", PAGE, re.MULTILINE))
    assert [sum(int(row[column]) for row in rows) for column in (1, 2)] == list(map(int, totals))
