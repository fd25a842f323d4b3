"""Everything that happened to one machine, on one page for a surveyor."""
