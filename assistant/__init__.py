"""Fireground radio audio in; alerts and the commander's prompts out."""
