package estimate

import (
	"encoding/binary"
	"math"
)

// Codec writes values to Data, or reads them from it, so that one method
// describes a type's layout for both. A run stores a record for each task, and
// encoding/gob takes longer over one than the task does.
type Codec struct {
	Data    []byte
	Reading bool
	Short   bool // the data ended too soon
}

func (c *Codec) word(value *uint64) {
	if !c.Reading {
		c.Data = binary.AppendUvarint(c.Data, *value)
		return
	}
	read, length := binary.Uvarint(c.Data)
	*value, c.Data, c.Short = read, c.Data[max(length, 0):], c.Short || length <= 0
}

// Counts codes numbers that are not negative.
func (c *Codec) Counts(values ...*int64) {
	for _, value := range values {
		word := uint64(*value)
		c.word(&word)
		*value = int64(word)
	}
}

// Floats codes numbers to the bit.
func (c *Codec) Floats(values ...*float64) {
	for _, value := range values {
		word := math.Float64bits(*value)
		c.word(&word)
		*value = math.Float64frombits(word)
	}
}

// Texts codes strings.
func (c *Codec) Texts(values ...*string) {
	for _, value := range values {
		length := uint64(len(*value))
		switch c.word(&length); {
		case !c.Reading:
			c.Data = append(c.Data, *value...)
		case length > uint64(len(c.Data)):
			c.Short = true
		default:
			*value, c.Data = string(c.Data[:length]), c.Data[length:]
		}
	}
}

// Code writes the summary, or reads into an empty one.
func (s *Summary) Code(c *Codec) {
	c.Counts(&s.finite, &s.atMin, &s.atMax, &s.zeros, &s.minusInfs, &s.plusInfs)
	c.Floats(&s.centre, &s.squares, &s.least, &s.greatest)
	s.negative.code(c)
	s.positive.code(c)
}

// code gives each bin that has values as its distance from the last, and its count.
func (h *histogram) code(c *Codec) {
	if c.Counts(&h.count); h.count == 0 {
		return
	}
	c.word(&h.least)
	c.word(&h.most)
	if c.word(&h.used); c.Reading {
		h.cover(h.least, h.most)
	}
	for number, left := h.least>>h.shift, h.count; left > 0 && !c.Short; number++ {
		var gap, count uint64
		for !c.Reading && count == 0 {
			if count = uint64(*h.bin(number + gap)); count == 0 {
				gap++
			}
		}
		c.word(&gap)
		c.word(&count)
		number += gap
		*h.bin(number), left = int64(count), left-int64(count)
	}
}

// Code writes or reads the weights.
func (w *Weights) Code(c *Codec) { c.Floats(&w.sum, &w.squares) }

// Code writes or reads the sums.
func (s *Sensitivity) Code(c *Codec) {
	c.Counts(&s.Count)
	for _, term := range []*sums{&s.variance, &s.first, &s.total} {
		c.Floats(&term.plain, &term.squares, &term.products)
	}
}
