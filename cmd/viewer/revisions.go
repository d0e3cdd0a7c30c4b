package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"offpage/cmd/viewer/internal/git"
	"offpage/cmd/viewer/internal/terminal"
	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/load"
)

// revisions is the two sides of a comparison.
type revisions struct {
	before, after *schematic.Set
	inputs        []string // the paths that must not be written
}

// loadFromGit loads two revisions of the paths. names is OLD, for a commit and the files as they are, or OLD..NEW.
// A path that only one side has counts as added or removed.
func (f *inputFlags) loadFromGit(names string, paths []string) (r revisions, err error) {
	ctx, stop := untilInterrupt() // so that the temporary files are deleted
	defer stop()
	files, err := git.Find(ctx, paths)
	if err != nil {
		return r, err
	}
	oldCommit, newCommit, err := files.Range(ctx, names)
	if err != nil {
		return r, err
	}
	found := make([]bool, len(paths))
	if r.before, err = f.loadCommit(ctx, files, oldCommit, found); err != nil {
		return r, err
	}
	if newCommit != "" {
		r.after, err = f.loadCommit(ctx, files, newCommit, found)
	} else {
		var present []string
		for i, path := range paths {
			if _, err := os.Lstat(path); !errors.Is(err, os.ErrNotExist) {
				found[i], present = true, append(present, path)
			}
		}
		r.after = f.loadSide(present...)
	}
	if err != nil {
		return r, err
	}
	if i := slices.Index(found, false); i >= 0 {
		return r, fmt.Errorf("%s is in neither revision; check the path", paths[i])
	}
	r.inputs = slices.Clone(paths)
	for _, file := range slices.Concat(r.before.Files, r.after.Files) {
		r.inputs = append(r.inputs, filepath.Join(files.Root, file.Path))
	}
	return r, ctx.Err()
}

// loadCommit loads the files as a commit has them, and sets found for each path that it has.
func (f *inputFlags) loadCommit(ctx context.Context, files *git.Files, commit string, found []bool) (set *schematic.Set, err error) {
	err = files.Visit(ctx, commit, func(c git.Checkout) error {
		for i, has := range c.Has {
			found[i] = found[i] || has
		}
		for _, name := range c.Submodules {
			terminal.Warn("%s is a submodule, whose files are not read from commit %.7s; compare it by itself", name, commit)
		}
		// The files are loaded from within the folder, so that no output holds its temporary name.
		start, err := os.Getwd()
		if err != nil {
			return err
		}
		if err := os.Chdir(c.Folder); err != nil {
			return err
		}
		if i := slices.Index(c.Paths, "-"); i >= 0 {
			c.Paths[i] = "./-" // a file of that name, and not standard input
		}
		set = f.loadSide(c.Paths...)
		return os.Chdir(start)
	})
	return set, err
}

// loadSide loads the old or the new side. No path, the null device and folders without drawings give an empty set,
// because they stand for files that were added or deleted.
func (f *inputFlags) loadSide(paths ...string) *schematic.Set {
	empty := schematic.Link(nil, schematic.LinkOptions{})
	if len(paths) == 0 || len(paths) == 1 && (paths[0] == os.DevNull || paths[0] == "/dev/null") {
		return empty
	}
	set := load.Paths(paths, f.options())
	isOtherProblem := func(d schematic.Diagnostic) bool {
		info, err := os.Stat(d.File)
		return d.Code != codes.NoSheets || err != nil || !info.IsDir()
	}
	if len(set.Files) == 0 && !slices.ContainsFunc(set.Diagnostics, isOtherProblem) {
		return empty
	}
	return set
}
