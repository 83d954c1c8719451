"""Private: estimators of transitions and emissions."""
