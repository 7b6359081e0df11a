package sweep

import "boltsweep/studies"

func newSampledJob(study *studies.Study) job { return newGridJob(study) }
