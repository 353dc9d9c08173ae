"""What a radio says without words: MDC-1200 data bursts, and a PASS alarm behind the voice."""
