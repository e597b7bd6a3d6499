"""Tengerim: the open settlement warehouse for Kazakhstan's electricity market."""
