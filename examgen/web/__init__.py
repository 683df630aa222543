"""The lecturer's page: a thin face on `workflow`, served to this computer alone."""
