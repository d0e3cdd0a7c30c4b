package p21

import (
	"bytes"
	"sync"
)

const lineBlockSize = 1024 // bytes

// lineIndex holds the number of line ends before each block of the file. It is built on first use.
type lineIndex struct {
	once   sync.Once
	before []uint32
	loneCR bool // whether any line ends in a carriage return alone
}

// Line returns the line, from 1, of an offset such as [Instance.Offset] gives, in constant time.
// Lines end in LF, CRLF or CR.
func (f *File) Line(offset int) int {
	x := &f.lines
	x.once.Do(func() {
		x.before = make([]uint32, len(f.data)/lineBlockSize+1)
		for i := 1; i < len(x.before); i++ {
			from, to := (i-1)*lineBlockSize, i*lineBlockSize
			lone := countLoneCR(f.data, from, to)
			x.before[i] = x.before[i-1] + uint32(lone+bytes.Count(f.data[from:to], []byte{'\n'}))
			x.loneCR = x.loneCR || lone > 0
		}
		x.loneCR = x.loneCR || countLoneCR(f.data, (len(x.before)-1)*lineBlockSize, len(f.data)) > 0
	})
	offset = min(max(offset, 0), len(f.data))
	from := offset / lineBlockSize * lineBlockSize
	line := 1 + int(x.before[offset/lineBlockSize]) + bytes.Count(f.data[from:offset], []byte{'\n'})
	if x.loneCR {
		line += countLoneCR(f.data, from, offset)
	}
	return line
}

func countLoneCR(d []byte, from, to int) int {
	count := 0
	for {
		n := bytes.IndexByte(d[from:to], '\r')
		if n < 0 {
			return count
		}
		if from += n + 1; peek(d, from) != '\n' {
			count++
		}
	}
}
