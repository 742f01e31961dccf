"""From the tables of a printed standard to a first rule file, in which whatever is missing is a to-do."""
