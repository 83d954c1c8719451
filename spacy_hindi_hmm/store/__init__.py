"""Private: model files, their checks and their migration."""
