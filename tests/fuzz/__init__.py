"""A seeded fuzzer for the readers. `make fuzz` runs it under the sanitizers."""
