"""A month as one offline page: `figures` reads it, `packing` shrinks its lines, and `writing` fills in `page/`."""
