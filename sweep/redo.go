package sweep

import (
	"context"
	"os"

	"boltsweep/studies"
)

// Redo calls options.Write on a finished run again, without solving its cases.
// A study that is not nil replaces the kept one; it must have the same cases,
// and may differ in its measures, units, summaries, charts and comparisons.
func Redo(ctx context.Context, dir string, study *studies.Study, options Options) (*Results, error) {
	r, err := Open(dir, options)
	if err != nil {
		return nil, err
	}
	f, started := r.folder, r.folder.manifest.Started
	if err := f.acquire(ctx, wholePatience); err != nil {
		return nil, err
	}
	defer f.release()
	if !f.finished || !f.manifest.Started.Equal(started) {
		return nil, refuse("another run has just started in %s; wait for it", dir)
	}
	if study != nil {
		if err := r.checkReplacement(study); err != nil {
			return nil, err
		}
		r.Study = study
	}
	if err := f.saveManifest(); err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(f.path(workName)) }() // only scratch files
	f.manifest.Formats = options.Formats
	write := options.Write
	options.Write = func(ctx context.Context, r *Results) error {
		if write != nil {
			if err := write(ctx, r); err != nil {
				return err
			}
		}
		return f.keepStudy(r.Study)
	}
	return r, r.writeAndFinish(ctx, options)
}

func (r *Results) checkReplacement(study *studies.Study) error {
	const mend = "change only measures, units, summaries, charts and comparisons, or use `boltsweep run`"
	switch {
	case study.InputsHash() != r.Study.InputsHash():
		return refuse("this study's cases are not those that were solved in %s; %s", r.Dir, mend)
	case study.Profiles && !r.Study.Profiles:
		return refuse("the run in %s kept no profiles; %s", r.Dir, mend)
	case study.Pareto != nil && paretoDefinition(study) != paretoDefinition(r.Study):
		return refuse("the run in %s marks another Pareto front, or none; %s", r.Dir, mend)
	}
	return nil
}
