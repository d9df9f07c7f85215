"""Classification that follows edits."""
