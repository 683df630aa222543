"""An exam in a hall, from its answer pages to confirmed answers."""
