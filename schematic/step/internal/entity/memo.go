package entity

import (
	"math/bits"
	"sync"
	"sync/atomic"
)

// Memo stores one computed value for each instance. It is safe for concurrent use. It is made for the instances of one
// type in one file, and is quick and takes no lock for those.
type Memo[T any] struct {
	file   *File
	usual  *Set     // the instances of that type
	before []uint32 // for each word of usual.bits, how many bits are set in the words before it
	cells  []atomic.Pointer[T]
	others sync.Map
}

// NewMemo returns an empty table, mainly for the file's instances of the type.
func NewMemo[T any](f *File, usual Type) *Memo[T] {
	m := &Memo[T]{file: f, usual: NewSet(f), cells: make([]atomic.Pointer[T], f.Count(usual))}
	for e := range f.Each(usual) {
		m.usual.Add(e)
	}
	m.before = make([]uint32, len(m.usual.bits))
	for i := 1; i < len(m.before); i++ {
		m.before[i] = m.before[i-1] + uint32(bits.OnesCount64(m.usual.bits[i-1]))
	}
	return m
}

// cell returns the place of an instance's value, or nil if it is not one of the usual instances.
func (m *Memo[T]) cell(e Entity) *atomic.Pointer[T] {
	if e.File() != m.file || !m.usual.Has(e) {
		return nil
	}
	earlier := m.usual.bits[e.index/64] & (1<<(e.index%64) - 1)
	return &m.cells[int(m.before[e.index/64])+bits.OnesCount64(earlier)]
}

// Load returns what was stored for the instance, or nil.
func (m *Memo[T]) Load(e Entity) *T {
	if cell := m.cell(e); cell != nil {
		return cell.Load()
	}
	found, _ := m.others.Load(e)
	value, _ := found.(*T)
	return value
}

// Store keeps the value, which is not nil, unless another goroutine was first. It returns the one that is kept.
func (m *Memo[T]) Store(e Entity, value *T) *T {
	if cell := m.cell(e); cell != nil {
		cell.CompareAndSwap(nil, value)
		return cell.Load()
	}
	kept, _ := m.others.LoadOrStore(e, value)
	return kept.(*T)
}
