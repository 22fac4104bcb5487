"""Comparing the places of letters."""
