"""Where a page gets its graph: addresses, uploads and workspaces."""
