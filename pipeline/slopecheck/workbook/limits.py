"""The most that a workbook may hold."""

MB = 1024**2

FILE_BYTES = 50 * MB
UNPACKED_BYTES = 500 * MB
CONTENT_BYTES = 100 * MB  # of the parts that are read, without their empty rows
CELLS = 750_000  # filled, on the sheets that are read
ROWS = 125_000  # filled, likewise
GLIMPSE_ROWS = 200  # filled, at the top of any other sheet, in which our headings are looked for
POINTS = 5_000  # of one line or field
LINES = 500  # of one section
SLICES = 1_000
CHECKS = 20_000
SAMPLES = 100_000  # of one study
RECORD_POINTS = 200_000
RECORD_BYTES = 10_000_000
ACCELERATION = 5  # g. More is in some other unit
NAME_LENGTH = 120
MAGNITUDE = 1e9  # of any number
ERRORS = 200  # listed at once

FORMAT = 1  # the newest version of the template
