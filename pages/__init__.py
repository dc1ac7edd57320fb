"""One Dash page per file: its layout and thin callbacks."""
