"""What our pipelines change in their own Vocab."""
