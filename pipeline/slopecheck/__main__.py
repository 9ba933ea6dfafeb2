"""`python -m slopecheck`."""

from slopecheck.cli import main

main()
