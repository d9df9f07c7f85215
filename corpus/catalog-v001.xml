<?xml version="1.0"?>
<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <uri name="http://example.org/tablets" uri="imports/tablets.ttl"/>
</catalog>
