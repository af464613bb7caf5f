# The viewer's targets.
