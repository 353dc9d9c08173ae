"""Transcription on other machines, through Celery and Redis. Needs the `workers` extra."""
