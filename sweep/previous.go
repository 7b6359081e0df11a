package sweep

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"boltsweep/sweep/internal/disk"
)

// keepAsPrevious moves a finished run's files to DIR.previous. The manifest is
// copied first and removed last, so the move can be done again after a crash.
func (f *folder) keepAsPrevious(fresh Manifest) error {
	absolute, err := filepath.Abs(f.dir)
	if err != nil {
		return err
	}
	if err := f.checkNotOpen(); err != nil {
		return err
	}
	previous, err := readFolder(absolute + ".previous")
	if err != nil && !errors.Is(err, errNoManifest) {
		return err
	}
	if !previous.manifest.Started.Equal(f.manifest.Started) {
		if err := f.replacePrevious(previous); err != nil {
			return err
		}
	}
	if err := f.moveFiles(previous); err != nil {
		return err
	}
	if err := os.RemoveAll(f.path(workName)); err != nil {
		return disk.Explain(f.path(workName), err)
	}
	f.manifest, f.finished = fresh, false
	if err := f.saveManifest(); err != nil {
		return err
	}
	return disk.Explain(f.path(manifestName), os.Remove(f.path(manifestName)))
}

// checkNotOpen fails on a file that Windows holds open for another program,
// before anything is moved.
func (f *folder) checkNotOpen() error {
	for _, name := range f.manifest.Files {
		if err := os.Rename(f.path(name), f.path(name)); errors.Is(err, fs.ErrPermission) || disk.IsInUse(err) {
			return disk.Explain(f.path(name), err)
		}
	}
	return nil
}

func (f *folder) replacePrevious(previous *folder) error {
	if exists(previous.path(workName+"/"+manifestName)) || disk.IsLocked(previous.path(lockName)) {
		return refuse("%s is where the finished run in %s would be kept, but it holds an unfinished one; move it away", previous.dir, f.dir)
	}
	// The copy is made before the older run is removed, in case the disk is full.
	if err := os.MkdirAll(f.path(workName), 0o777); err != nil {
		return disk.Explain(f.dir, err)
	}
	staged := f.path(workName + "/previous.json")
	if err := disk.Write(staged, f.path(workName), disk.Bytes(f.manifest.encode())); err != nil {
		return errors.Join(err, os.RemoveAll(f.path(workName)))
	}
	if err := previous.remove(func(string) bool { return true }); err != nil {
		return err
	}
	if !previous.finished {
		if err := moveAside(previous.path(manifestName)); err != nil {
			return err
		}
	}
	return move(staged, previous.path(manifestName))
}

func (f *folder) moveFiles(previous *folder) error {
	for _, name := range f.manifest.Files {
		if !exists(f.path(name)) {
			continue
		}
		if err := moveAside(previous.path(name)); err != nil {
			return err
		}
		if err := move(f.path(name), previous.path(name)); err != nil {
			return err
		}
		f.removeEmptyParents(name)
	}
	return nil
}

func move(from, to string) error {
	if err := os.MkdirAll(filepath.Dir(to), 0o777); err != nil {
		return disk.Explain(to, err)
	}
	err := os.Rename(from, to)
	if disk.IsOtherDevice(err) {
		return refuse("%s cannot be kept in %s, which is on another disk; choose a subfolder with -o", from, filepath.Dir(to))
	}
	return disk.Explain(from, err)
}
