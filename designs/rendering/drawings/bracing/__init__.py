"""Poles, braces and diaphragms."""
