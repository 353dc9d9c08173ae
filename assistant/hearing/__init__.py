"""Finds transmissions in audio, spots Maydays and signals, and transcribes."""
