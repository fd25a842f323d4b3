#!/usr/bin/env python3
"""The same as the `remont` command."""

from remont.cli import main

if __name__ == "__main__":
    main()
