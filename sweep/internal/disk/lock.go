package disk

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/gofrs/flock"
)

// ErrLocked means that another process holds a lock.
var ErrLocked = errors.New("locked")

// Lock is held on a file until released, or until its process ends.
type Lock struct{ file *flock.Flock }

// Acquire locks the file at path, which it makes, waiting up to patience.
func Acquire(ctx context.Context, path string, patience time.Duration) (*Lock, error) {
	for deadline := time.Now().Add(patience); ; {
		file := flock.New(path, flock.SetPermissions(0o666))
		locked, err := file.TryLock()
		if err != nil {
			return nil, fmt.Errorf("cannot lock %s: %w; choose a folder that may be written, on a file system with file locks", path, err)
		}
		if locked && isStillThere(file) {
			return &Lock{file}, nil
		}
		_ = file.Close()
		if !locked && time.Now().After(deadline) {
			return nil, ErrLocked
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(20 * time.Millisecond):
		}
	}
}

// isStillThere is false if the last holder removed the file as we opened it.
func isStillThere(file *flock.Flock) bool {
	held, err := file.Stat()
	if err != nil {
		return false
	}
	named, err := os.Stat(file.Path())
	return err == nil && os.SameFile(held, named)
}

// Release removes the lock's file and unlocks it.
func (l *Lock) Release() {
	removed := os.Remove(l.file.Path()) == nil
	_ = l.file.Close()
	if !removed {
		_ = os.Remove(l.file.Path()) // Windows removes only a closed file
	}
}

// IsLocked reports whether some process holds the lock at path.
func IsLocked(path string) bool {
	file := flock.New(path, flock.SetFlag(os.O_RDONLY))
	defer func() { _ = file.Close() }()
	locked, err := file.TryRLock()
	return err == nil && !locked
}
