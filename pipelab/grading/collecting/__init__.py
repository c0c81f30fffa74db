"""From a student's submission to marked work. Start at `collector`."""
