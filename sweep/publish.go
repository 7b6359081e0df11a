package sweep

import (
	"context"

	"boltsweep/sweep/internal/disk"
	"boltsweep/sweep/internal/journal"
)

// publish turns the shards' streams into the result files and finishes the run.
// The streams stay until then, so a failure here costs no solving.
func (r *Results) publish(ctx context.Context, j job, options Options) error {
	f := r.folder
	var streams [journal.Streams][]string
	for i := range streams {
		for _, shard := range f.shards() {
			streams[i] = append(streams[i], journal.StreamPath(f.shardDir(shard), i))
		}
	}
	f.manifest.Notices = nil
	if err := r.publishRows(ctx, streams[journal.Results]); err != nil {
		return err
	}
	if r.Study.Profiles {
		if err := f.join(profilesName, streams[journal.Profiles]); err != nil {
			return err
		}
	}
	if err := j.finish(ctx, r, streams[journal.Records]); err != nil {
		return err
	}
	return r.writeAndFinish(ctx, options)
}

func (r *Results) publishRows(ctx context.Context, streams []string) error {
	if r.Study.Pareto != nil {
		return r.publishPareto(ctx, streams)
	}
	return r.folder.join(resultsName, streams)
}

func (f *folder) join(name string, streams []string) error {
	if err := f.claim(name); err != nil {
		return err
	}
	return disk.Join(f.path(name), f.path(workName), streams...)
}

func (r *Results) writeAndFinish(ctx context.Context, options Options) error {
	if options.Write != nil {
		if err := options.Write(ctx, r); err != nil {
			return err
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return r.folder.finish()
}
