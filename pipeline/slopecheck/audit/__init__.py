"""Checks results again from their printed numbers, and keeps the record of what was issued."""
