"""The former home of these names."""

from graphvar.formats.tables.titles import end_names, is_header

__all__ = ["end_names", "is_header"]
