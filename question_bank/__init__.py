"""The templates that ship with examgen. They use only what an instructor's own can use."""
