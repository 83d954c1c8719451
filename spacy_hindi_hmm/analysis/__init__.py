"""Private: scores, comparisons, curves, plots and HTML pages."""
