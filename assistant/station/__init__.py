"""The live service: hears every input, keeps the open incidents, and watches itself."""
