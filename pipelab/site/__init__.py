"""The course as static files: pages to read, and notebooks that run in the reader's browser."""
