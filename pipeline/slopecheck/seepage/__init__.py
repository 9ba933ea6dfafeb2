"""Fields of pore pressure: interpolated from readings, or solved by finite elements."""
