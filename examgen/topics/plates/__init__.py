"""Meshes in plane stress or plane strain, and bodies of revolution."""
