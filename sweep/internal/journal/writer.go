package journal

import (
	"errors"
	"hash/crc32"
	"os"
	"path/filepath"

	"boltsweep/sweep/internal/disk"
)

// Writer appends to a shard's streams. Only its two syncs may be called concurrently.
type Writer struct {
	Checkpoint
	journal *os.File
	streams [Streams]*os.File
	record  []byte
}

// Open goes on from the last sound checkpoint in dir, dropping all after it.
// A shard that has none starts afresh, with each stream's opening bytes.
func Open(dir, key string, opening [Streams][]byte) (*Writer, error) {
	survey, err := Inspect(dir, key)
	if err != nil {
		return nil, err
	}
	if !survey.Started {
		survey.journalLength = 0
	}
	w := &Writer{Checkpoint: survey.Checkpoint}
	w.journal, err = openAt(filepath.Join(dir, journalName), survey.journalLength)
	for i := 0; i < Streams && err == nil; i++ {
		w.streams[i], err = openAt(StreamPath(dir, i), w.Lengths[i])
	}
	if err == nil && !survey.Started {
		if _, err = w.journal.WriteString(heading(key)); err == nil {
			err = w.commit(opening, w.Checkpoint)
		}
	}
	if err != nil {
		_ = w.Close()
		return nil, disk.Explain(dir, err)
	}
	return w, nil
}

func openAt(path string, length int64) (*os.File, error) {
	if err := os.Truncate(path, length); err != nil && !errors.Is(err, os.ErrNotExist) {
		return nil, err
	}
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
}

// Append adds one task's bytes and counts, and then its checkpoint.
func (w *Writer) Append(data [Streams][]byte, counts [4]int64) error {
	next := w.Checkpoint
	next.Tasks++
	for i, count := range counts {
		next.Counts[i] += count
	}
	return disk.Explain(filepath.Dir(w.journal.Name()), w.commit(data, next))
}

func (w *Writer) commit(data [Streams][]byte, next Checkpoint) error {
	for i, bytes := range data {
		if len(bytes) == 0 {
			continue
		}
		if _, err := w.streams[i].Write(bytes); err != nil {
			return err
		}
		next.Lengths[i] += int64(len(bytes))
		next.Sums[i] = crc32.Update(next.Sums[i], castagnoli, bytes)
	}
	w.record = next.appendTo(w.record[:0])
	if _, err := w.journal.Write(w.record); err != nil {
		return err
	}
	w.Checkpoint = next
	return nil
}

// Sync waits until all that was appended is on the disk.
func (w *Writer) Sync() error { return syncAll(append(w.streams[:], w.journal)) }

// SyncStreams is Sync without the checkpoints, which cost a wait of their own.
func (w *Writer) SyncStreams() error { return syncAll(w.streams[:]) }

func syncAll(files []*os.File) error {
	for _, file := range files {
		if info, err := file.Stat(); err == nil && info.Size() == 0 {
			continue
		}
		if err := file.Sync(); err != nil {
			return disk.Explain(file.Name(), err)
		}
	}
	return nil
}

// Close closes the files.
func (w *Writer) Close() error {
	var errs []error
	for _, file := range append(w.streams[:], w.journal) {
		if file != nil {
			errs = append(errs, disk.Explain(file.Name(), file.Close()))
		}
	}
	return errors.Join(errs...)
}
