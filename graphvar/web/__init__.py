"""What the pages share. Nothing here is part of the public interface."""
