"""After-action review: findings, reports, exports, search and practice scores."""
