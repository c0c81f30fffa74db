"""What a grading folder knows of each student. Start at `record`, then `scores`."""
