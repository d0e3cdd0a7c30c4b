package main

import (
	"errors"

	"offpage/cmd/viewer/internal/terminal"
	"offpage/schematic"
)

// The exit statuses of all commands but diff, which has its own.
const (
	statusFailed = 1 // the input has errors, or the result could not be written
	statusUsage  = 2
)

// exitError is an error that ends the program with a given status. Its cause, if it has one, is printed.
type exitError struct {
	status int
	cause  error
}

func (e exitError) Error() string {
	if e.cause == nil {
		return ""
	}
	return e.cause.Error()
}

// errBadInput ends a command whose input has errors. The command has already printed them.
var errBadInput = exitError{status: statusFailed}

func usageError(cause error) error { return exitError{statusUsage, cause} }

// inputError returns errBadInput if the set has errors. A command returns it after doing what it can with the set.
func inputError(set *schematic.Set) error {
	if set.Count(schematic.Error) > 0 {
		return errBadInput
	}
	return nil
}

// reportError prints why a command failed, if it did, and returns its exit status.
func reportError(err error) int {
	if err == nil {
		return 0
	}
	exit := exitError{statusFailed, err}
	errors.As(err, &exit)
	if exit.cause != nil {
		terminal.Warn("%v", exit.cause)
	}
	return exit.status
}
