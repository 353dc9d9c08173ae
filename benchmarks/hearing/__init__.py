"""Every hearing target, measured on the whole product."""
