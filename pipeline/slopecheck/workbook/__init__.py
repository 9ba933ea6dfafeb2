"""Excel in. One schema drives the reader, the template and the reference page."""
