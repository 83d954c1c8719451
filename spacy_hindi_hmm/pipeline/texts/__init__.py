"""Tags raw text as bytes: for the command, for `tag_texts`, and for the Docs of `load()`."""
