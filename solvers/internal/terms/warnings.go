package terms

// Warnings that several solvers give.
const (
	LargeStrain           = "the wall strain is over 10%, beyond the small strains that the model assumes"
	BarPastYield          = "the bar is past yield, but the model keeps it elastic"
	ResidualAbovePeak     = "the residual strength is above the peak, in one of its parameters at least"
	DilationAboveFriction = "dilation_angle is above the friction angle, which no rock shows"
	InstalledAtRest       = "the ground has come to rest before the support is installed, so it adds no load to it"
	BoltsAddDisplacement  = "the wall moves more with the bolts than without them"
)

// SmallStrainLimit is the wall strain above which a case gets [LargeStrain].
const SmallStrainLimit = 0.1
