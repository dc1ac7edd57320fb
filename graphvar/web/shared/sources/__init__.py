"""Where a page gets its data: addresses, uploads, workspaces and attached files."""
