"""Reads the files that `tengerim pay` takes: a table of payments, or a bank's statement."""
