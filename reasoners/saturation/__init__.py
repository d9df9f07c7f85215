"""Consequence-based saturation (Kazakov, Krötzsch, Simančík: The Incredible ELK, JAR 2014), and its certificate."""
