"""Published months: their versions and closings, and what BI reads of them. docs/storage.md describes the format."""
