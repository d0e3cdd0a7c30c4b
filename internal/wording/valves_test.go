package wording

import "testing"

func TestAValueThatDeniesALockIsNoLock(t *testing.T) {
	for value, want := range map[string]bool{"LO": true, "padlock": true, "No lock": false, "not locked": false, "N/A": false, "Not applicable": false} {
		if got := Says("Lock", "LockMechanism", value); got != want {
			t.Errorf("%q gives %v", value, got)
		}
	}
}
