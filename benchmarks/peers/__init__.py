"""The other programs' side of each comparison. `pip install -e ".[bench]"` installs them."""
