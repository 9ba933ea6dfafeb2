"""Slide2 models: .slim and .sli."""
