package server

import "time"

// However slow the machine is, a page waits for its sheet in these tests. The browser tests cover a wait that runs out.
func init() { longestWait = time.Hour }
