"""The parts that every page is made of: lists, records, forms and tables."""
