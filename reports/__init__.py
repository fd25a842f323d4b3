"""How the fleet is doing: dashboards, what needs attention, the monthly report and the digest."""
