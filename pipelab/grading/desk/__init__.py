"""The marking desk: a page on this computer for marking by hand. Start at `desk.py`."""
