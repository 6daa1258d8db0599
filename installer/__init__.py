"""Builds the set-up program for Windows. Start with build.py."""
