package sweep

import (
	"context"
	"runtime"

	"boltsweep/studies"
)

// SolveCase solves one grid point of a study that is not sampled, on all cores
// if its solver can use them, and writes nothing. progress may be nil.
func SolveCase(ctx context.Context, study *studies.Study, point int64, progress func(Progress)) (*studies.Frame, error) {
	if study.Random != nil || point < 0 || point >= study.Points() {
		return nil, refuse("point %d is not a single case of this study; give one from 0 to %d of a study without `random`", point, study.Points()-1)
	}
	e, frame := newEvaluator(study), study.NewFrame()
	e.profiles = study.Profiles
	for _, l := range e.links {
		l.batch.Threads = func() int { return runtime.GOMAXPROCS(0) }
		if progress != nil {
			l.batch.Progress = func(share float64) { progress(Progress{Done: share, Total: 1}) }
		}
	}
	frame.Load(point, 1)
	return frame, e.solvePoints(ctx, frame)
}
