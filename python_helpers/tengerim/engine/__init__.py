"""Runs the dbt project on one database."""
