"""Private: results set as plots and as pages of HTML."""
