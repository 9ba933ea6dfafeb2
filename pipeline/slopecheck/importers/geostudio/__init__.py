"""GeoStudio models: the SLOPE/W analyses of a .gsz."""
