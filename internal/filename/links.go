package filename

import (
	"errors"
	"os"
	"path/filepath"
)

// FollowLinks returns the path that a chain of symbolic links ends at. There need not be a file.
func FollowLinks(path string) (string, error) {
	const maxLinks = 40
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			return path, nil //nolint:nilerr // it is no link
		}
		if !filepath.IsAbs(target) {
			// Join would cancel a ".." against the folder's name, which is wrong if the folder is a link too.
			folder, _ := filepath.Split(path)
			target = folder + target
		}
		path = target
	}
	return "", errors.New("its links lead in a circle")
}
