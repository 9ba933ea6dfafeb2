"""The example dam's seepage solution against its checks: `python -m benchmarks.field`."""

import statistics

import slopecheck
from benchmarks.timing import seconds
from slopecheck.analysis import analyse_check
from slopecheck.model.checks import checks_of
from slopecheck.resources import resource
from slopecheck.seepage.make_field import field_input, make_field


def main() -> None:
    checks = checks_of(slopecheck.load(resource("projects/earth-dam")))
    given = next(field_input(check, water) for check in checks for water in check.fields)
    fields = {given.water.name: make_field(given)}  # which also loads its libraries
    field = seconds(make_field, given)
    check = statistics.median(seconds(analyse_check, check, fields) for check in checks)
    print(f"The field takes {field:.2f} s and the median check {check:.2f} s: {field / check:.2f} checks.")


if __name__ == "__main__":
    main()
