"""Measurements, as ratios within one run. They are not part of the tests."""
