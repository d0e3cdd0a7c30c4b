// Package completion writes the scripts with which shells complete the viewer's commands, flags and their values.
// The scripts are made from the flag parser's own description of the command line, so they cannot fall behind it.
// There is one template for each shell.
package completion

import (
	"embed"
	"io"
	"slices"
	"strings"
	"text/template"

	"github.com/alecthomas/kong"
)

//go:embed *.tmpl
var templates embed.FS

type command struct {
	Name, Help string
	IsDefault  bool // it runs if no command is named
	Flags      []flag
	Arguments  value
}

type flag struct {
	Names      []string // with their dashes, the long one first
	Help       string
	TakesValue bool
	value
}

// value says what a flag's value or a command's argument is completed with.
type value struct {
	Choices string // separated by spaces
	IsPath  bool
}

// Write writes the script for a shell: "bash", "zsh" or "fish".
func Write(w io.Writer, shell string, application *kong.Application) error {
	var commands []command
	for _, node := range application.Children {
		c := command{Name: node.Name, Help: summary(node.Help), IsDefault: node == application.DefaultCmd}
		for _, f := range slices.Concat(node.AllFlags(true)...) {
			names := []string{"--" + f.Name}
			if f.Short != 0 {
				names = append(names, "-"+string(f.Short))
			}
			isPath := f.PlaceHolder == "OUT" || strings.HasPrefix(f.PlaceHolder, "FILE")
			c.Flags = append(c.Flags, flag{names, summary(f.Help), !f.IsBool(), value{choices(f.Value), isPath}})
		}
		for _, argument := range node.Positional {
			c.Arguments = value{choices(argument), argument.Enum == ""}
		}
		commands = append(commands, c)
	}
	script, err := template.New(shell+".tmpl").Funcs(template.FuncMap{"join": strings.Join}).ParseFS(templates, shell+".tmpl")
	if err != nil {
		return err
	}
	return script.Execute(w, commands)
}

func choices(v *kong.Value) string { return strings.TrimSpace(strings.ReplaceAll(v.Enum, ",", " ")) }

// summary returns the first clause of a help text, in a form that needs no escaping within single quotes in any shell.
func summary(help string) string {
	if end := strings.IndexAny(help, ".;:(["); end >= 0 {
		help = help[:end]
	}
	return strings.NewReplacer("'", "’", `\`, "").Replace(strings.TrimSpace(help))
}
