"""The outside forms and the pages of wear limits and wear measurements, and the wear classes of parts."""
