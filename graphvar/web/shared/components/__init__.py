"""The components that pages share. Scripts in assets/ fill in what changes as one paints."""
