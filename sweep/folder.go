package sweep

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"boltsweep/studies"
	"boltsweep/sweep/internal/disk"
)

// The names in a result folder.
const (
	resultsName  = "results.csv"
	profilesName = "profiles.csv"
	studyName    = "study.yaml"
	manifestName = "run.json"
	casesName    = "cases/"
	workName     = "boltsweep-work"  // an unfinished run's manifest, shards and partial files
	cacheName    = "boltsweep-cache" // a slow solver's answers
	lockName     = ".boltsweep-lock"
)

// folder is a result folder, held for writing. Its manifest lies in the work
// folder until the run is finished, and moving it up is what finishes the run.
type folder struct {
	dir      string
	lock     *disk.Lock
	finished bool

	mu       sync.Mutex
	manifest Manifest
	written  map[string]bool // by this process
}

func (f *folder) path(name string) string { return filepath.Join(f.dir, filepath.FromSlash(name)) }

func (f *folder) manifestPath() string {
	if f.finished {
		return f.path(manifestName)
	}
	return f.path(workName + "/" + manifestName)
}

func isInside(name string) bool { return fs.ValidPath(name) && name != "." && filepath.IsLocal(name) }

// readFolder reads the manifest of a finished or an unfinished run.
func readFolder(dir string) (*folder, error) {
	f := &folder{dir: filepath.Clean(dir), finished: true, written: map[string]bool{}}
	return f, f.readManifest()
}

func (f *folder) readManifest() (err error) {
	// Twice, as a run may be finished between the two looks.
	for _, finished := range []bool{true, false, true} {
		f.finished = finished
		if f.manifest, err = readManifest(f.manifestPath()); !errors.Is(err, errNoManifest) {
			return err
		}
	}
	f.finished = false
	return err
}

// openFolder is readFolder for a folder that must hold a run.
func openFolder(dir string) (*folder, error) {
	f, err := readFolder(dir)
	if errors.Is(err, errNoManifest) {
		return nil, refuse("%s is not a result folder, as it has no readable %s; name a folder that `boltsweep run` wrote", dir, manifestName)
	}
	return f, err
}

// acquire locks the folder and reads its manifest again.
func (f *folder) acquire(ctx context.Context, patience time.Duration) (err error) {
	f.lock, err = disk.Acquire(ctx, f.path(lockName), patience)
	if errors.Is(err, disk.ErrLocked) {
		return refuse("another boltsweep is working in %s; wait for it, or choose another folder with -o", f.dir)
	}
	if err != nil {
		return err
	}
	if err = f.readManifest(); err != nil && !errors.Is(err, errNoManifest) {
		f.release()
		return err
	}
	return nil
}

func (f *folder) release() {
	if f.lock != nil {
		f.lock.Release()
		f.lock = nil
	}
}

func (f *folder) saveManifest() error {
	if err := os.MkdirAll(f.path(workName), 0o777); err != nil {
		return disk.Explain(f.dir, err)
	}
	return disk.WriteBytes(f.manifestPath(), f.path(workName), f.manifest.encode())
}

// claim lists a name as boltsweep's before it is written. Anything else of
// that name is moved aside, never removed.
func (f *folder) claim(name string) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	if !isInside(strings.TrimSuffix(name, "/")) {
		return fmt.Errorf("cannot write %q, which would lie outside %s", name, f.dir)
	}
	f.written[name] = true
	if slices.Contains(f.manifest.Files, name) {
		return nil
	}
	if err := moveAside(f.path(name)); err != nil {
		return err
	}
	f.manifest.Files = append(f.manifest.Files, name)
	return f.saveManifest()
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// moveAside renames results.csv, if it is there, to results.kept-1.csv.
func moveAside(path string) error {
	for n := 1; exists(path); n++ {
		extension := filepath.Ext(path)
		if aside := fmt.Sprintf("%s.kept-%d%s", strings.TrimSuffix(path, extension), n, extension); !exists(aside) {
			return disk.Explain(path, os.Rename(path, aside))
		}
	}
	return nil
}

func (f *folder) write(name string, fill func(io.Writer) error) error {
	if err := f.claim(name); err != nil {
		return err
	}
	return disk.Write(f.path(name), f.path(workName), fill)
}

// keepStudy stores the study and its files. One that is there already is left
// alone, for it may be the user's original.
func (f *folder) keepStudy(study *studies.Study) error {
	copies := map[string][]byte{studyName: study.Source}
	for _, file := range study.Files {
		copies[file.StoredName()] = file.Data
	}
	for name, data := range copies {
		if present, err := os.ReadFile(f.path(name)); err == nil && bytes.Equal(present, data) {
			f.written[name] = true
		} else if err := f.write(name, disk.Bytes(data)); err != nil {
			return err
		}
	}
	f.manifest.Settings = study.Settings
	return nil
}

func (f *folder) keepCaseFile(file caseFile) error {
	if !isInside(file.Name) {
		return fmt.Errorf("case %d made a file %q, which would lie outside its folder", file.number, file.Name)
	}
	return disk.Write(f.path(fmt.Sprintf("%s%d/%s", casesName, file.number, file.Name)), f.path(workName), disk.Bytes(file.Data))
}

// remove deletes those of boltsweep's files that match, and the folders that
// this empties.
func (f *folder) remove(match func(name string) bool) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	var errs []error
	f.manifest.Files = slices.DeleteFunc(f.manifest.Files, func(name string) bool {
		if !match(name) {
			return false
		}
		remove := os.Remove
		if strings.HasSuffix(name, "/") {
			remove = os.RemoveAll
		}
		if err := remove(f.path(name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			errs = append(errs, disk.Explain(f.path(name), err))
			return false
		}
		f.removeEmptyParents(name)
		return true
	})
	return errors.Join(errs...)
}

func (f *folder) removeEmptyParents(name string) {
	for dir := filepath.Dir(f.path(name)); dir != f.dir && os.Remove(dir) == nil; {
		dir = filepath.Dir(dir)
	}
}

// finish marks the run as finished and clears its work away.
func (f *folder) finish() error {
	f.manifest.Files = slices.DeleteFunc(f.manifest.Files, func(name string) bool { return !exists(f.path(name)) })
	if !f.finished {
		f.manifest.Finished = time.Now().UTC()
		if err := moveAside(f.path(manifestName)); err != nil {
			return err
		}
	}
	if err := disk.Write(f.path(manifestName), f.path(workName), disk.Bytes(f.manifest.encode())); err != nil {
		return err
	}
	f.finished = true
	return disk.Explain(f.path(workName), os.RemoveAll(f.path(workName)))
}
