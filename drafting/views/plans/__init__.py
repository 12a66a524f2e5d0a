"""Velocity and acceleration plans, with their equations and tables."""
