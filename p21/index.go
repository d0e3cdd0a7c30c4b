package p21

import (
	"math/bits"
	"slices"
)

// numberIndex finds an instance by its number. It has a bit for each number, which is small enough to stay in
// the processor's cache. The rank of a number is how many bits are set before its own.
//
// For example, in a file with #10, #20 and #30, the rank of #30 is 2. Most files list their instances in ascending
// order, so the rank is also the index. For the others, byRank gives the index.
type numberIndex struct {
	words  []rankedWord
	byRank []uint32          // nil if the rank is the index
	large  map[uint64]uint32 // the index of each number that is too large to have a bit
}

// rankedWord holds the bits of 64 numbers, and how many bits are set in the words before it.
type rankedWord struct {
	bits   uint64
	before uint32
}

func (x *numberIndex) find(number uint64) (int, bool) {
	if number/64 >= uint64(len(x.words)) {
		index, ok := x.large[number]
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

// newAscendingIndex returns the index of a file whose numbers ascend.
func newAscendingIndex(numbers *numberSet) numberIndex {
	x := numberIndex{words: make([]rankedWord, len(numbers.words))}
	for i, w := range numbers.words {
		x.words[i].bits = w
	}
	x.countBits()
	return x
}

// countBits sets before in each word, and returns the number of all bits.
func (x *numberIndex) countBits() (count uint32) {
	for i := range x.words {
		x.words[i].before = count
		count += uint32(bits.OnesCount64(x.words[i].bits))
	}
	return count
}

// indexNumbers builds f.numbers for numbers in any order. It removes each instance that repeats an earlier number,
// and returns the removed ones, up to one more than MaxErrors.
func (f *File) indexNumbers() (duplicates []entry) {
	limit := (128*uint64(len(f.entries)) + 1<<16) &^ 63
	numbers := make([]uint64, len(f.entries))
	var top uint64
	for i := range numbers {
		if numbers[i] = f.At(i).Number(); numbers[i] < limit {
			top = max(top, numbers[i])
		}
	}
	x := &f.numbers
	x.words, x.large = make([]rankedWord, top/64+1), map[uint64]uint32{}

	kept := 0
	for i, e := range f.entries {
		number, taken := numbers[i], false
		if number <= top {
			w, bit := &x.words[number/64], uint64(1)<<(number%64)
			taken = w.bits&bit != 0
			w.bits |= bit
		} else if _, taken = x.large[number]; !taken {
			x.large[number] = uint32(kept)
		}
		if taken {
			if len(duplicates) <= MaxErrors {
				duplicates = append(duplicates, e)
			}
			continue
		}
		f.entries[kept], numbers[kept] = e, number
		kept++
	}
	f.entries = f.entries[:kept]

	x.byRank = make([]uint32, x.countBits())
	for i, number := range numbers[:kept] {
		if number <= top {
			rank, _ := x.rank(number)
			x.byRank[rank] = uint32(i)
		}
	}
	return duplicates
}

// numberSet is a set of numbers: bits for those below limit, a list for the rest.
type numberSet struct {
	words []uint64
	large []uint64
	limit uint64
}

func (s *numberSet) add(number uint64) {
	if number/64 < uint64(len(s.words)) {
		s.words[number/64] |= 1 << (number % 64)
	} else {
		s.addLarge(number)
	}
}

func (s *numberSet) addLarge(number uint64) {
	if number >= s.limit {
		s.large = append(s.large, number)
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
	s.large = append(s.large, other.large...)
}

// anyNotIn reports whether test is true of any number in the set whose bit is not set in known.
func (s *numberSet) anyNotIn(known []rankedWord, test func(uint64) bool) bool {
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
	return slices.ContainsFunc(s.large, test)
}
