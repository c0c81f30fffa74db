"""What deserves the instructor's attention. Each step returns flags and changes nothing."""
