"""`Game`, and how it is made from what a user gives."""
