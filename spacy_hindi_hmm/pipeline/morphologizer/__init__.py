"""The component that writes lemmas and features."""
