"""Runs the dbt project: from a plan that dbt compiled where that gives what dbt would, and otherwise by dbt itself."""
