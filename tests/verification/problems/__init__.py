"""Whole problems, each a workbook's sheets with the band that its answers must fall in, or words of its refusal.

Each is credited to the publication in its `source`. Most were read second-hand, in the xslope project's
transcriptions of the Slide2 and SLOPE/W verification manuals. A value under `computed` is from a separate
calculation, not a publication.

`group` is the part of docs/verification.md that a problem goes in: see tools/verification.py. A file that runs
a published problem a second time names the first under `same problem as`, so that the page counts it once.
"""

import json
from pathlib import Path

PROBLEMS = {path.stem: json.loads(path.read_text("utf-8")) for path in sorted(Path(__file__).parent.glob("*.json"))}
