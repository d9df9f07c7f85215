"""The small enumerations of the RDF readers. They stand in the .pxd file."""
