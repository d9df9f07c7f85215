"""The reasoning procedures. Nothing here reads or writes a file."""
