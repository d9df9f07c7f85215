"""The opcodes of the normal form. The stub file documents them."""
