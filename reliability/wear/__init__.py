"""The stored wear of each measured slot, with its outside form and its pages."""
