"""Stock maths: numbers in, frozen dataclasses out, no Django."""
