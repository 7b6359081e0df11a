package main

import (
	"regexp"
	"strings"
	"testing"
	"time"

	"boltsweep/sweep"
)

func TestALogGetsAFewPlainLinesOfProgress(t *testing.T) {
	var log strings.Builder
	m := newMeter(&log, "case")
	for seconds := 1; seconds <= 10; seconds++ {
		m.started = time.Now().Add(-time.Duration(seconds) * time.Second)
		m.show(sweep.Progress{Done: float64(200 + 20*seconds), Resumed: 200, Total: 400})
	}
	want := regexp.MustCompile(`^Resuming: 200 of 400 cases are already done\n( \d\d% \d+/400 cases, \d+/s, [\d.]+ s left\n){3}$`)
	if !want.MatchString(log.String()) {
		t.Errorf("the log is %q", &log)
	}
}
