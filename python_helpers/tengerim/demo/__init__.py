"""Takes a small made-up market through every stage: `story` says what happens, and `run` makes it happen."""
