package p21

import "bytes"

// minChunkSize is the fewest bytes that are worth a goroutine.
const minChunkSize = 256 << 10

// chunk is a part of the file that another goroutine indexes ahead of the parser.
//
// Its start only looks like an instance, and might lie within a string. So the parser uses the result only if
// its own reading arrives exactly at that start. A chunk stops at the first thing that is not a valid instance,
// and leaves that to the parser. The result is therefore the same as that of reading in order.
type chunk struct {
	start, end int
	scanner    *scanner
	done       chan struct{}
}

// startChunks divides the data into up to count chunks, and starts indexing all but the first, which the parser reads.
// It also returns an empty slice with capacity for the whole index. It returns false for a file with too many records.
//
// The chunks write to separate parts of that slice. Every instance ends in a semicolon, so the number of semicolons
// before a chunk gives a position that the entries of earlier instances cannot reach.
func startChunks(data []byte, from, count int) (chunks []*chunk, index []entry, ok bool) {
	starts := []int{from}
	for i := 1; i < count; i++ {
		guess := from + (len(data)-from)/count*i
		if last := starts[len(starts)-1]; guess > last {
			if start := nextInstance(data, guess); start < len(data) {
				starts = append(starts, start)
			} else {
				break
			}
		}
	}
	starts = append(starts, len(data))
	firstEntry := make([]int, len(starts))
	for i := 1; i < len(starts); i++ {
		// One more, for an instance that starts in this chunk and ends in the next.
		firstEntry[i] = firstEntry[i-1] + bytes.Count(data[starts[i-1]:starts[i]], []byte{';'}) + 1
	}
	total := firstEntry[len(firstEntry)-1]
	if total-(len(starts)-1) > MaxRecords {
		return nil, nil, false
	}
	if total-count > len(data)/len("#1=A();") {
		return nil, nil, true // there are too many semicolons for all to end instances, so the count is useless
	}
	index = make([]entry, 0, total)
	for i := 1; i < len(starts)-1; i++ {
		c := &chunk{start: starts[i], done: make(chan struct{})}
		c.scanner = newScanner(data, index[firstEntry[i]:firstEntry[i]:firstEntry[i+1]])
		chunks = append(chunks, c)
		go func() {
			defer close(c.done)
			c.end = c.scanner.scanInstances(c.start, starts[i+1])
		}()
	}
	return chunks, index, true
}

// appendChunk appends the index of a finished chunk.
func (s *scanner) appendChunk(other *scanner) {
	forms := s.forms.merge(&other.forms)
	relocate := func(location uint32) uint32 {
		if int(location) >= len(s.data) {
			return location + uint32(len(s.normalizedRecords))
		}
		return location
	}
	if len(other.entries) > 0 {
		s.noteNumbers(other.first, other.last)
		s.unordered = s.unordered || other.unordered
		s.defined.merge(&other.defined)
	}
	for _, e := range other.entries {
		if other.forms.isComplex(uint32(e.form)) {
			e.body += uint32(len(s.parts))
		} else {
			e.body = relocate(e.body)
		}
		e.form = uint16(forms[e.form])
		s.entries = append(s.entries, e)
	}
	for i, location := range other.parts {
		other.parts[i] = relocate(location)
	}
	s.parts = append(s.parts, other.parts...)
	s.normalizedRecords = append(s.normalizedRecords, other.normalizedRecords...)
	s.referenced.merge(&other.referenced)
}
