"""A small third problem: pick one number, as large as the largest good one."""
