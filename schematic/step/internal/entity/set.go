package entity

// Set is a set of instances. It has a bit for each instance of one file, so it is much quicker than a map.
// It is not safe for concurrent use.
type Set struct {
	file       *File
	bits       []uint64
	otherFiles map[Entity]bool
}

// NewSet returns an empty set for the file and those that it refers to.
func NewSet(f *File) *Set {
	return &Set{f, make([]uint64, f.Len()/64+1), map[Entity]bool{}}
}

// Add puts an instance in the set.
func (s *Set) Add(e Entity) {
	if e.File() == s.file {
		s.bits[e.index/64] |= 1 << (e.index % 64)
	} else {
		s.otherFiles[e] = true
	}
}

// Has reports whether the instance is in the set.
func (s *Set) Has(e Entity) bool {
	if e.File() == s.file {
		return s.bits[e.index/64]>>(e.index%64)&1 != 0
	}
	return s.otherFiles[e]
}
