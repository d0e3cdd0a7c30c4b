// Package linkcheck tests that the links in the README and the manual lead somewhere.
package linkcheck

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	link        = regexp.MustCompile(`\]\(([^)#:%]*)(?:#([^)]*))?\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)`)
	punctuation = regexp.MustCompile(`[^\pL\d -]`)
)

// fragmentsOf returns the names by which GitHub links to a page's headings.
func fragmentsOf(page string) (fragments []string) {
	text, _ := os.ReadFile(page)
	for _, match := range heading.FindAllStringSubmatch(string(text), -1) {
		fragments = append(fragments, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-"))
	}
	return fragments
}

func TestEveryLinkLeadsSomewhereAndTheReadmeListsEveryPage(t *testing.T) {
	t.Chdir("../..")
	tasks, _ := filepath.Glob("docs/*.md")
	reference, _ := filepath.Glob("docs/*/*.md")
	unlisted := slices.Concat(tasks, reference)
	if len(tasks) == 0 || len(reference) == 0 {
		t.Fatalf("the manual has only %v", unlisted)
	}
	for _, page := range slices.Concat([]string{"README.md"}, tasks, reference) {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range link.FindAllStringSubmatch(string(text), -1) {
			target := page
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(page), match[1])
			}
			if _, err := os.Stat(target); err != nil || match[2] != "" && !slices.Contains(fragmentsOf(target), match[2]) {
				t.Errorf("%s: the link %s leads nowhere", page, match[0][1:])
			}
			if page == "README.md" {
				unlisted = slices.DeleteFunc(unlisted, func(name string) bool { return name == target })
			}
		}
	}
	if len(unlisted) > 0 {
		t.Errorf("the README does not list %v", unlisted)
	}
}
