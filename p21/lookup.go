package p21

import (
	"math/bits"
	"slices"
)

// numberIndex finds an instance by its number. Unless the numbers are very sparse, it is a bit for each
// with running counts: the count of bits before a number is its rank, which in most files is its index too.
// That is small enough to stay in the processor's cache.
type numberIndex struct {
	words  []rankedWord
	byRank []uint32          // nil if the numbers ascend
	far    map[uint64]uint32 // the numbers beyond words
}

type rankedWord struct {
	bits   uint64
	before uint32
}

func (x *numberIndex) find(number uint64) (int, bool) {
	if number/64 >= uint64(len(x.words)) {
		index, ok := x.far[number]
		return int(index), ok
	}
	rank, ok := x.rank(number)
	if ok && x.byRank != nil {
		rank = int(x.byRank[rank])
	}
	return rank, ok
}

func (x *numberIndex) rank(number uint64) (int, bool) {
	w, bit := x.words[number/64], uint64(1)<<(number%64)
	return int(w.before) + bits.OnesCount64(w.bits&(bit-1)), w.bits&bit != 0
}

// indexNumbers builds the index. It removes each instance whose number an earlier one has, and returns the first of those.
func (f *File) indexNumbers() (duplicates []entry) {
	limit := min(128*uint64(len(f.entries))+1<<16, bigNumber) &^ 63
	var top uint64
	for _, e := range f.entries {
		if n := uint64(e.number); n < limit {
			top = max(top, n)
		}
	}
	x := &f.numbers
	x.words, x.far = make([]rankedWord, top/64+1), map[uint64]uint32{}

	kept, ascending, previous := 0, true, uint64(0)
	for i, e := range f.entries {
		number, taken := uint64(e.number), false
		if number <= top {
			w, bit := &x.words[number/64], uint64(1)<<(number%64)
			taken = w.bits&bit != 0
			w.bits |= bit
		} else {
			number = f.At(i).Number()
			if _, taken = x.far[number]; !taken {
				x.far[number] = uint32(kept)
			}
		}
		if taken {
			if len(duplicates) <= MaxErrors {
				duplicates = append(duplicates, e)
			}
			continue
		}
		ascending, previous = ascending && number >= previous, number
		f.entries[kept] = e
		kept++
	}
	f.entries = f.entries[:kept]

	var count uint32
	for i := range x.words {
		x.words[i].before = count
		count += uint32(bits.OnesCount64(x.words[i].bits))
	}
	if !ascending {
		x.byRank = make([]uint32, count)
		for i, e := range f.entries {
			if number := uint64(e.number); number <= top {
				rank, _ := x.rank(number)
				x.byRank[rank] = uint32(i)
			}
		}
	}
	return duplicates
}

// numberSet is a set of numbers: bits for those below limit, a list for the rest.
type numberSet struct {
	words []uint64
	far   []uint64
	limit uint64
}

func (s *numberSet) add(number uint64) {
	if number/64 < uint64(len(s.words)) {
		s.words[number/64] |= 1 << (number % 64)
	} else {
		s.addBeyond(number)
	}
}

func (s *numberSet) addBeyond(number uint64) {
	if number >= s.limit {
		s.far = append(s.far, number)
		return
	}
	s.grow(max(int(number/64)+1, 2*len(s.words), 64))
	s.words[number/64] |= 1 << (number % 64)
}

func (s *numberSet) grow(words int) {
	if words > len(s.words) {
		s.words = append(s.words, make([]uint64, words-len(s.words))...)
	}
}

func (s *numberSet) merge(other *numberSet) {
	s.grow(len(other.words))
	for i, w := range other.words {
		s.words[i] |= w
	}
	s.far = append(s.far, other.far...)
}

// anyOutside reports whether test holds for a number of the set that has no bit in known.
func (s *numberSet) anyOutside(known []rankedWord, test func(uint64) bool) bool {
	for i, w := range s.words {
		if i < len(known) {
			w &^= known[i].bits
		}
		for ; w != 0; w &= w - 1 {
			if test(uint64(i)*64 + uint64(bits.TrailingZeros64(w))) {
				return true
			}
		}
	}
	return slices.ContainsFunc(s.far, test)
}
