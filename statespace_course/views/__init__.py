"""Pictures: `style`, `plots`, `diagrams` and `widgets`."""
