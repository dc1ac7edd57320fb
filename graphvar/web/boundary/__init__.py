"""The page /boundary: where the supports of many geometric graphs lie on their domain."""
