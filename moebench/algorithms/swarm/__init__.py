"""Algorithms whose members move towards leaders."""
