"""Compares an appendix 9 statement with our own figures, hour by hour, for an objection under §103."""
