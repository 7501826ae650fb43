"""From a YAML file to a checked plan; and the starter study."""
