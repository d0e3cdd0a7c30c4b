package main

import (
	"os"

	"offpage/cmd/viewer/internal/notices"
)

type licensesCommand struct{}

func (*licensesCommand) Run() error {
	_, err := os.Stdout.WriteString(notices.Text)
	return err
}
