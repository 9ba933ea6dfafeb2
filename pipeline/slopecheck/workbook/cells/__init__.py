"""From the bytes of a workbook to rows of values. Knows the schema, and nothing of slopes."""
