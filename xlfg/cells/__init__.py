"""What a cell can hold."""
