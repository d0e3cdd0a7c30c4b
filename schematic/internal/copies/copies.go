// Package copies tells an original file from its copies by their paths.
package copies

import (
	"path"
	"slices"
	"strings"
	"sync"
	"unicode"

	"offpage/schematic/internal/fold"
)

// Find is given the paths of files that hold the same sheet, and reports for each whether it looks like a copy of
// another. At least one does not. It goes by two signs, in this order:
//
//   - The path has more words such as "copy", "conflict" or "recycle" than another has.
//   - The name is another's with something added: "b (2).xml" or "b-LAPTOP.xml" beside "b.xml".
func Find(paths []string) []bool {
	scores, names := make([]int, len(paths)), make([]string, len(paths))
	for i, p := range paths {
		p = fold.Text(strings.ReplaceAll(p, `\`, "/"))
		scores[i], names[i] = countCopyWords(p), strings.TrimSuffix(path.Base(p), path.Ext(p))
	}
	lowest := slices.Min(scores)
	candidates := map[string]bool{}
	for i, name := range names {
		if scores[i] == lowest {
			candidates[name] = true
		}
	}
	isCopy := make([]bool, len(paths))
	for i, name := range names {
		isCopy[i] = scores[i] > lowest || extendsOneOf(name, candidates)
	}
	return isCopy
}

// copyWords are what file managers, synchronising programs and people put in the name of a copy or of its folder.
var copyWords = foldedWords(`
	copy kopie copie copia kopia kopio kopi kopya másolat копия копія
	conflict conflicted conflicts konflikt conflit conflicto conflitto конфликт
	recycle recycler recycled recyclebin trash trashes papierkorb corbeille корзина stversions snapshot
	backup backups bak sicherung old archive archived archiv superseded obsolete`)

// copyMarks are the same for scripts that put no spaces between words.
var copyMarks = foldedWords("副本 复件 複製 コピー 복사본 冲突 競合")

func foldedWords(list string) func() []string {
	return sync.OnceValue(func() []string { return strings.Fields(fold.Text(list)) })
}

func countCopyWords(folded string) int {
	count := 0
	for _, word := range strings.FieldsFunc(folded, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if slices.Contains(copyWords(), word) || slices.ContainsFunc(copyMarks(), func(mark string) bool { return strings.Contains(word, mark) }) {
			count++
		}
	}
	return count
}

// extendsOneOf reports whether name starts or ends with one of the others, and has a separator between that and the rest.
func extendsOneOf(name string, others map[string]bool) bool {
	for i, r := range name {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && (others[name[:i]] || others[name[i+len(string(r)):]]) {
			return true
		}
	}
	return false
}
