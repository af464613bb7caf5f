tool
extends Reference

var failures = 0


func that(holds, what, found = ""):
	failures += int(not holds)
	print("ok   %s" % what if holds else "FAIL %s: %s" % [what, found])


func at_most(metres, limit, what):
	that(metres <= limit, "%s: %.3f mm" % [what, metres * 1000], "the limit is %s mm" % (limit * 1000))


# Returns the exit code.
func finish():
	print("all passed" if failures == 0 else "%d failed" % failures)
	return int(failures > 0)
