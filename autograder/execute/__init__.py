"""Run a repaired notebook in a process of its own, limited and confined."""
