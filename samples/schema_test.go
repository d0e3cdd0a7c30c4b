package samples_test

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// The checkers lie beside the corpus. Each prints a line for every kind of fault that it finds.
func TestSamplesKeepToTheirSchemas(t *testing.T) {
	corpus := os.Getenv("OFFPAGE_CORPUS")
	if corpus == "" {
		t.Skip("set OFFPAGE_CORPUS to the folder of real files")
	}
	for _, c := range []struct{ sample, schema, allowed string }{
		{"motor-control.stp", "ap221.exp", ""},
		{"methanol-recovery.stp", "extended.exp", "presentation_layer_assignment: not in the schema"},
	} {
		for _, name := range []string{"express_check.py", "rules_check.py"} {
			checker := filepath.Join(corpus, "..", "tools", name)
			_, noChecker := os.Stat(checker)
			python, noPython := exec.LookPath("python3")
			if err := errors.Join(noChecker, noPython); err != nil {
				t.Skipf("the checkers cannot run: %v", err)
			}
			out, err := exec.CommandContext(t.Context(), python, checker, filepath.Join(corpus, "ap221", c.schema), c.sample).CombinedOutput()
			faults := strings.TrimSpace(string(out))
			if isAllowed := c.allowed != "" && strings.HasSuffix(faults, c.allowed) && !strings.Contains(faults, "\n"); err != nil && !isAllowed {
				t.Errorf("%s on %s: %v\n%s", name, c.sample, err, faults)
			}
		}
	}
}
