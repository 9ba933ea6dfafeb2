"""Whole problems, each a workbook's sheets with the band that its answers must fall in, or words of its refusal.

Each is credited to the publication in its `source`. Most were read second-hand, in the xslope project's
transcriptions of the Slide2 and SLOPE/W verification manuals. A value under `computed` is from a separate
calculation, not a publication.
"""

import json
from pathlib import Path

PROBLEMS = {path.stem: json.loads(path.read_text("utf-8")) for path in sorted(Path(__file__).parent.glob("*.json"))}
