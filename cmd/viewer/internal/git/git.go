// Package git gets earlier revisions of files by running Git. It changes neither the repository nor its index.
//
// Names of revisions and paths are users' text. They reach Git only where they cannot be taken for options or patterns.
package git

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// Files is some paths in one repository.
type Files struct {
	Root  string   // of the working tree
	paths []string // relative to Root, with slashes
}

// Find returns the paths within their repository. They need not exist any more.
func Find(ctx context.Context, paths []string) (*Files, error) {
	f := &Files{}
	for _, path := range paths {
		if path == "-" {
			return nil, errors.New("standard input has no revisions in Git; give a file or a folder")
		}
		folder, rest, err := nearestFolder(path)
		if err != nil {
			return nil, err
		}
		root, err := run(ctx, folder, nil, "", "rev-parse", "--show-toplevel")
		if err != nil {
			return nil, fmt.Errorf("cannot find the Git repository of %s: %w", path, err)
		}
		prefix, err := run(ctx, folder, nil, "", "rev-parse", "--show-prefix")
		if err != nil {
			return nil, err
		}
		if f.Root = cmp.Or(f.Root, root); f.Root != root {
			return nil, fmt.Errorf("%s and %s are in different Git repositories; compare them one at a time", paths[0], path)
		}
		f.paths = append(f.paths, filepath.ToSlash(filepath.Join(".", prefix, rest)))
	}
	return f, nil
}

// nearestFolder splits a path into the last folder on it that exists, and the rest. It follows symbolic links.
func nearestFolder(path string) (folder, rest string, err error) {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if folder, err = filepath.Abs(path); err != nil {
		return "", "", err
	}
	for folder != filepath.Dir(folder) {
		if info, err := os.Stat(folder); err == nil && info.IsDir() {
			break
		}
		folder, rest = filepath.Dir(folder), filepath.Join(filepath.Base(folder), rest)
	}
	return folder, rest, nil
}

// Range returns the commits that OLD, OLD..NEW or OLD...NEW names. For the first form, after is empty. As in Git, the
// last starts where the two branched, and a name that is left out is HEAD.
func (f *Files) Range(ctx context.Context, text string) (before, after string, err error) {
	from, to, isRange := strings.Cut(text, "..")
	if before, err = f.Commit(ctx, cmp.Or(from, "HEAD")); err != nil || !isRange {
		return before, "", err
	}
	to, fromBranchPoint := strings.CutPrefix(to, ".")
	if after, err = f.Commit(ctx, cmp.Or(to, "HEAD")); err != nil || !fromBranchPoint {
		return before, after, err
	}
	if before, err = run(ctx, f.Root, nil, "", "merge-base", before, after); err != nil {
		return "", "", fmt.Errorf("the two revisions of %q have no commit in common; if the clone is shallow, fetch more of its history", text)
	}
	return before, after, nil
}

// Commit returns the id of the commit that a name stands for.
func (f *Files) Commit(ctx context.Context, name string) (string, error) {
	id := name
	for _, suffix := range []string{"", "^{commit}"} { // in two steps, since a name such as ":/fix" would swallow the suffix
		var err error
		if !strings.HasPrefix(id, "-") {
			id, err = run(ctx, f.Root, nil, "", "rev-parse", "--verify", "--quiet", id+suffix)
		}
		if err != nil || id == "" || strings.Trim(id, "0123456789abcdef") != "" {
			return "", fmt.Errorf("there is no commit %q in the repository at %s; check the name, or fetch it first", name, f.Root)
		}
	}
	return id, nil
}

// Checkout is the files of one commit, in a temporary folder that stands for the root of the working tree.
type Checkout struct {
	Folder     string
	Has        []bool   // for each path given to [Find], whether the commit has it
	Paths      []string // those that it has, relative to Folder
	Submodules []string // the submodules within the paths, whose files are not there
}

// Visit checks the files of a commit out, calls visit, and deletes them again. Git applies its filters, such as LFS.
func (f *Files) Visit(ctx context.Context, commit string, visit func(Checkout) error) error {
	temporary, err := os.MkdirTemp("", "offpage-")
	if err == nil {
		defer func() { _ = os.RemoveAll(temporary) }()
		temporary, err = filepath.Abs(temporary)
	}
	if err != nil {
		return err
	}
	c := Checkout{Folder: filepath.Join(temporary, "files")}
	if err := os.Mkdir(c.Folder, 0o700); err != nil {
		return err
	}
	ownIndex := []string{"GIT_INDEX_FILE=" + filepath.Join(temporary, "index")}
	if _, err := run(ctx, f.Root, ownIndex, "", "read-tree", commit); err != nil {
		return err
	}
	entries, err := run(ctx, f.Root, ownIndex, "", slices.Concat([]string{"ls-files", "--stage", "-z", "--"}, f.paths)...)
	if err != nil {
		return err
	}
	var names strings.Builder
	for entry := range strings.SplitSeq(entries, "\x00") {
		if details, name, ok := strings.Cut(entry, "\t"); strings.HasPrefix(details, "160000") {
			c.Submodules = append(c.Submodules, name)
		} else if ok {
			names.WriteString(name + "\x00")
		}
	}
	if _, err := run(ctx, f.Root, ownIndex, names.String(), "checkout-index", "-z", "--stdin", "--prefix="+filepath.ToSlash(c.Folder)+"/"); err != nil {
		return err
	}
	for _, path := range f.paths {
		_, err := os.Lstat(filepath.Join(c.Folder, path))
		if c.Has = append(c.Has, err == nil); err == nil {
			c.Paths = append(c.Paths, filepath.FromSlash(path))
		}
	}
	return visit(c)
}

// run runs Git in a folder, and returns what it prints without the last line's end.
func run(ctx context.Context, folder string, environment []string, input string, args ...string) (string, error) {
	command := exec.CommandContext(ctx, "git", slices.Concat([]string{"--literal-pathspecs", "-c", "core.splitIndex=false", "-c", "core.fsmonitor=false"}, args)...)
	var complaints bytes.Buffer
	command.Dir, command.Env, command.Stdin, command.Stderr = folder, append(os.Environ(), environment...), strings.NewReader(input), &complaints
	output, err := command.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return "", errors.New("the program git was not found; install Git, or put it on the PATH")
	case err != nil:
		return "", fmt.Errorf("git %s failed: %s", args[0], cmp.Or(strings.Join(strings.Fields(complaints.String()), " "), err.Error()))
	}
	return strings.TrimSuffix(string(output), "\n"), nil
}
