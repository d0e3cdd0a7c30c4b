// Package slab allocates many small values at once, which is quicker than one by one. It suits values that become garbage
// together, since one that is in use keeps its neighbours in memory.
package slab

// maxBlock is the most values that are allocated at once. Blocks start with one and double, so a small file takes little.
const maxBlock = 256

// Slab hands out values. The zero value is ready; it is not safe for concurrent use.
type Slab[T any] struct {
	free  []T
	block int // the length of the last block
}

// New returns a pointer to a zero value.
func (s *Slab[T]) New() *T { return &s.take(1)[0] }

// Clone returns a copy of a list, with no spare capacity, or nil if the list is empty.
func (s *Slab[T]) Clone(list []T) []T {
	if len(list) == 0 {
		return nil
	}
	return append(s.take(len(list))[:0], list...)
}

func (s *Slab[T]) take(n int) []T {
	if n > len(s.free) {
		if n > maxBlock/16 {
			return make([]T, n)
		}
		s.block = min(max(2*s.block, n), maxBlock)
		s.free = append([]T(nil), make([]T, s.block)...)
		s.free = s.free[:cap(s.free)] // append has rounded the size up to what the allocator gives
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}
