"""Drawings and charts, as shapes and labels on paper."""
