"""Runs the dbt project: dbt compiles it into a plan, which is kept, and the plan runs on DuckDB."""
