"""Springs in series and in parallel."""
