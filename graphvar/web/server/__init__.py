"""Build the app from its pages, and serve it."""
