// Package webtest has what the tests of package web and its folders share:
// input files (files.go), running servers (server.go) and offline exports (export.go).
package webtest

import (
	"errors"
	"testing"
	"time"
)

// Timeout limits every wait. It allows for a heavily loaded machine; no passing test comes near it.
const Timeout = 90 * time.Second

// Check ends the test if any of the errors is not nil.
func Check(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// Must returns the value, or panics with the error.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Eventually waits until met returns true. what completes the message "gave up waiting until".
func Eventually(t testing.TB, what string, met func() bool) {
	t.Helper()
	for deadline := time.Now().Add(Timeout); !met(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}
