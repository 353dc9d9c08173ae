"""Where audio comes from: files, sound cards, streams and scanner software."""
