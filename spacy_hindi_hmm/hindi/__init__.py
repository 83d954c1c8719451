"""Private: facts about written Hindi."""
