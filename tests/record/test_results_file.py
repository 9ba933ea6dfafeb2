"""results.json, written and read a check at a time."""

import json
import re
import typing
from dataclasses import fields, is_dataclass, replace

import msgspec
import pytest

from slopecheck.model.results import CheckResult, Finding, MethodResult, Results
from slopecheck.record.results_file import encoded, read_checks, results_json
from slopecheck.resources import resource

TRICKY = '"checks":[\n]'
CHECK = CheckResult(TRICKY, "φ", "left", 1.5, "bishop", 2.0, "PASS", (), {"bishop": MethodResult("ok", 2.0)})
RESULTS = Results(units="SI", verdict="PASS", warnings=(Finding("input", TRICKY),), checks=(CHECK, CHECK))


def test_it_is_plain_json_that_reads_back_whatever_the_names(tmp_path):
    (file := tmp_path / "results.json").write_bytes(b"".join(results_json(RESULTS)))
    assert json.loads(file.read_bytes())["checks"][1]["section"] == TRICKY
    assert msgspec.json.decode(file.read_bytes(), type=Results) == RESULTS
    assert list(read_checks(file)) == [CHECK, CHECK]


def test_a_whole_number_is_written_as_its_float_is():
    assert encoded(replace(CHECK, factor=2)) == encoded(CHECK)


def test_a_number_that_is_not_one_is_never_written():
    with pytest.raises(ValueError, match="required"):
        encoded(replace(CHECK, required=float("nan")))


def keys_of(kind):
    if is_dataclass(kind):
        for field in fields(kind):
            yield field.name
            yield from keys_of(field.type)
    for argument in typing.get_args(kind):
        yield from keys_of(argument)


def test_the_docs_name_every_key():
    page = resource("docs/results.md").read_text(encoding="utf-8")
    assert set(keys_of(Results)) <= set(re.findall(r"`(\w+)`", page))
