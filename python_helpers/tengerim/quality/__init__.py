"""The gate that a draft must pass to be published: the dbt data tests, then a Great Expectations suite.

A domain joins the suite with a module of its name in this package, holding `CHECKS: list[Check]`. See `checks.py`
for what a check is, and `balancing.py` for examples. Exact identities belong in dbt tests instead.
"""
