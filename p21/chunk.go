package p21

import "bytes"

// minChunk is the least that is worth a goroutine, in bytes.
const minChunk = 256 << 10

// chunk is a stretch of the file that is indexed ahead, on the guess that an instance starts where it does.
// The parser takes the result only if it arrives exactly there, and a chunk ends at the first thing that
// is no sound instance. So the outcome is that of reading in order.
type chunk struct {
	start, end int
	scanner    *scanner
	done       chan struct{}
}

// split starts indexing all but the first of up to count chunks, and returns them with room for the whole index.
// It refuses a file with too many records.
//
// An instance ends in a semicolon, so counting those gives each chunk a part of that room
// which the instances before it cannot reach.
func split(data []byte, from, count int) (chunks []*chunk, room []entry, ok bool) {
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
	before := make([]int, len(starts))
	for i := 1; i < len(starts); i++ {
		// One more, for an instance that starts in this chunk and ends in the next.
		before[i] = before[i-1] + bytes.Count(data[starts[i-1]:starts[i]], []byte{';'}) + 1
	}
	total := before[len(before)-1]
	if total-(len(starts)-1) > MaxRecords {
		return nil, nil, false
	}
	if total-count > len(data)/len("#1=A();") {
		return nil, nil, true // these semicolons do not end instances
	}
	room = make([]entry, 0, total)
	for i := 1; i < len(starts)-1; i++ {
		c := &chunk{start: starts[i], done: make(chan struct{})}
		c.scanner = newScanner(data, room[before[i]:before[i]:before[i+1]])
		chunks = append(chunks, c)
		go func() {
			defer close(c.done)
			c.end = c.scanner.instances(c.start, starts[i+1])
		}()
	}
	return chunks, room, true
}

// adopt appends the index of a finished chunk.
func (s *scanner) adopt(other *scanner) {
	forms := s.names.merge(&other.names)
	move := func(place uint32) uint32 {
		if int(place) >= len(s.data) {
			return place + uint32(len(s.copies))
		}
		return place
	}
	for _, e := range other.entries {
		if other.names.isComplex(e.form) {
			e.body += uint32(len(s.parts))
		} else {
			e.body = move(e.body)
		}
		e.form = forms[e.form]
		s.entries = append(s.entries, e)
	}
	for i, place := range other.parts {
		other.parts[i] = move(place)
	}
	s.parts = append(s.parts, other.parts...)
	s.copies = append(s.copies, other.copies...)
	s.used.merge(&other.used)
}
