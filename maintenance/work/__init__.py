"""The pages and REST routes of checklists, routines and work orders, in the same rooms as the rest of the app."""
