"""What is kept of a run: results.json, the manifest and the issued revisions."""
