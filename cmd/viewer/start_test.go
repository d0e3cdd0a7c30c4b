package main

import (
	"os/exec"
	"regexp"
	"strconv"
	"testing"
)

// Every command pays for all initialisers. What they allocate does not vary from run to run, as their time does.
func TestInitialisersStaySmall(t *testing.T) {
	const maxAllocations = 5000
	viewer := exec.Command("viewer", "--version")
	viewer.Env = append(viewer.Environ(), "GODEBUG=inittrace=1")
	trace, err := viewer.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, trace)
	}
	total := 0
	for _, match := range regexp.MustCompile(`(?m)^init .* (\d+) allocs$`).FindAllSubmatch(trace, -1) {
		count, _ := strconv.Atoi(string(match[1]))
		total += count
	}
	if total == 0 || total > maxAllocations {
		t.Errorf("initialisers allocate %d times, want 1 to %d; make what is new lazy, as internal/lazy does:\n%s", total, maxAllocations, trace)
	}
}
