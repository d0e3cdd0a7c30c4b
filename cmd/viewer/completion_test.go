package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// completers are scripts that print what each shell offers for the command line in $LINE.
var completers = map[string]string{
	"bash": `source <(viewer completion bash)
		IFS=' ' read -ra COMP_WORDS <<<"$LINE"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
		_viewer; printf '%s\n' "${COMPREPLY[@]}"`,
	"fish": `viewer completion fish | source; complete -C "$LINE" | cut -f1`,
	// zsh completes only at a terminal. The line is typed there with a tab after it, and then changed into a command that prints it.
	"zsh": `zmodload zsh/zpty; zpty shell zsh -fi
		zpty -w shell 'bindkey -e; autoload compinit; compinit -uD; source <(viewer completion zsh); show() { print -r -- "<" "${@[-1]}" ">" }'
		zpty -w shell "$LINE"$'\t\C-ashow '
		zpty -r shell out '*< * >*'; print -r -- ${${out##*< }%% >*}`,
}

func TestShellsComplete(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	for shell, script := range completers {
		t.Run(shell, func(t *testing.T) {
			t.Parallel()
			if _, err := exec.LookPath(shell); err != nil || runtime.GOOS == "windows" {
				if os.Getenv("CI") != "" && runtime.GOOS != "windows" {
					t.Fatal(err)
				}
				t.Skip(shell, "is not installed")
			}
			folder := t.TempDir()
			if err := os.WriteFile(filepath.Join(folder, "plant.stp"), nil, 0o666); err != nil {
				t.Fatal(err)
			}
			for line, want := range map[string]string{
				"viewer exp": "export", "viewer check --str": "--strict", "viewer export --theme da": "dark",
				"viewer info pla": "plant.stp", "viewer pla": "plant.stp", "viewer completion f": "fish",
			} {
				command := exec.Command(shell, "-c", script)
				command.Dir, command.Env = folder, append(os.Environ(), "LINE="+line, "HOME="+t.TempDir(), "GORACE=atexit_sleep_ms=0")
				out, err := command.Output()
				if got := strings.Fields(string(out)); err != nil || !slices.Equal(got, []string{want}) {
					t.Errorf("%q gives %q (%v), want %q", line, got, err, want)
				}
			}
		})
	}
}
