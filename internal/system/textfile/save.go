package textfile

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
)

// CheckTarget reports, before any work is done, why [Save] could not or must not use a path.
func CheckTarget(path string, inputs []os.FileInfo) error {
	folder, err := os.Stat(filepath.Dir(path))
	if err != nil || !folder.IsDir() {
		return fmt.Errorf("there is no folder %s", filepath.Dir(path))
	}
	target, err := os.Stat(path)
	switch {
	case err != nil:
		return nil
	case !target.Mode().IsRegular():
		return errors.New("it is not an ordinary file")
	case slices.ContainsFunc(inputs, func(input os.FileInfo) bool { return os.SameFile(input, target) }):
		return errors.New("it is one of the input files; choose another name")
	}
	return nil
}

// Save writes a file whole or not at all. It follows a symbolic link, and keeps the permissions of a file that it replaces.
func Save(path string, data []byte) error {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	mode := os.FileMode(0o666)
	if old, err := os.Stat(path); err == nil {
		mode = old.Mode().Perm()
	}
	draft := filepath.Join(filepath.Dir(path), fmt.Sprintf(".egcc-%x", rand.Uint64()))
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	defer os.Remove(draft)
	_, err = file.Write(data)
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(draft, path)
}
