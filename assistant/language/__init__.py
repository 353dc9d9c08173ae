"""Reads the words of a transmission: who speaks, what they mean, and the details they give."""
