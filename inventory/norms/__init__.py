"""The pages and routes of the fleet's own changes to the published tables of the Ka/Kb norm."""
