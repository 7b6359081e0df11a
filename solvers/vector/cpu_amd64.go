//go:build !purego

package vector

import "golang.org/x/sys/cpu"

var accelerated = cpu.X86.HasAVX2 && cpu.X86.HasFMA && cpu.X86.HasPOPCNT

// wide is read by the kernels. VBMI2 is asked for only as a mark of the
// processors on which AVX-512 does not lower the clock rate.
var wide = cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512VBMI2
