// Package palette holds the colours, as 0xRRGGBB, that a series has both in a
// picture and in the workbook's own charts.
package palette

// Lines is the colour-blind-safe set of Okabe and Ito (2008), with an indigo for
// its yellow, which is too pale for a line.
var Lines = []uint32{0x0072b2, 0xd55e00, 0x009e73, 0x000000, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x332288}
