"""What deserves the instructor's attention. Nothing here changes a mark."""
