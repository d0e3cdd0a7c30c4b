package main

import (
	"os"

	"github.com/alecthomas/kong"

	"offpage/cmd/viewer/internal/completion"
)

type completionCommand struct {
	Shell string `arg:"" enum:"bash,zsh,fish" help:"The shell: ${enum}."`
}

func (*completionCommand) Help() string {
	return `Examples:

	source <(viewer completion bash)    in ~/.bashrc
	source <(viewer completion zsh)     in ~/.zshrc, after compinit
	viewer completion fish | source     in ~/.config/fish/config.fish`
}

func (c *completionCommand) Run(parsed *kong.Context) error {
	return completion.Write(os.Stdout, c.Shell, parsed.Model)
}
