package equations

import (
	"sync"
	"sync/atomic"
)

// Parallel does jobs 0 to count − 1 on up to so many threads, the caller's among
// them. Jobs must not write to the same place; then no result depends on threads.
func Parallel(threads, count int, do func(job int)) {
	var next atomic.Int64
	work := func() {
		for job := int(next.Add(1)) - 1; job < count; job = int(next.Add(1)) - 1 {
			do(job)
		}
	}
	var helpers sync.WaitGroup
	for range min(threads, count) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
}
