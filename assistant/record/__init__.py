"""What is kept: the event log, and each transmission's audio."""
