"""The local app: one person's screens for the month's work. They call `Warehouse` and select from marts."""
