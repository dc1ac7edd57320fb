"""The parts of the explorer's layout. Scripts in assets/ fill in what changes as one paints."""
