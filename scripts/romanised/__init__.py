"""What builds the file by which the bundled models read words in Latin letters."""
