package main

import "boltsweep/studies"

func describeSampling(study *studies.Study) string { return counted(study.Points(), "grid point") }
