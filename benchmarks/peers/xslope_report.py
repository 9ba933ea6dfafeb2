"""xslope from its workbook to its Word report, as a process that imports nothing of slopecheck. Prints the factor."""

import sys
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path

import matplotlib
from xslope.fileio import load_slope_data
from xslope.report import generate_report
from xslope.search import run_lem_analysis

POINTS = 6


def report(workbook: Path) -> float:
    """Spencer's circular search, then its non-circular search from that circle, for want of a weak layer to follow."""
    model = load_slope_data(str(workbook))
    options = {"num_slices": model["num_slices"], "announce": False}
    circular = run_lem_analysis(model, "spencer", surface="circular", **options)
    arc = circular["failure_surface"]
    points = sorted(arc.interpolate(i / (POINTS - 1), normalized=True).coords[0] for i in range(POINTS))
    model["non_circ"] = [{"X": x, "Y": y, "Movement": "Free"} for x, y in points]
    runs = [circular, run_lem_analysis(model, "spencer", surface="noncircular", **options)]
    written, outcome = generate_report(model, {"lem": runs}, path=str(workbook.with_suffix(".docx")))
    if not written:
        sys.exit(outcome)
    return min(run["results"]["FS"] for run in runs)


if __name__ == "__main__":
    matplotlib.use("Agg")
    with redirect_stdout(StringIO()):
        factor = report(Path(sys.argv[1]))
    print(factor)
