package entity

import (
	"sync"
	"sync/atomic"
)

const pageSize = 256

// Memo stores one computed value for each instance. It is safe for concurrent use and takes no lock for the instances
// of its own file. It allocates memory in pages, only for the parts of the file that are used.
type Memo[T any] struct {
	file       *File
	pages      []atomic.Pointer[[pageSize]atomic.Pointer[T]]
	otherFiles sync.Map // for the instances of other files
}

// NewMemo returns an empty table for the file and those that it refers to.
func NewMemo[T any](f *File) *Memo[T] {
	return &Memo[T]{file: f, pages: make([]atomic.Pointer[[pageSize]atomic.Pointer[T]], f.Len()/pageSize+1)}
}

// Load returns what was stored for the instance, or nil.
func (m *Memo[T]) Load(e Entity) *T {
	if e.file != m.file {
		found, _ := m.otherFiles.Load(e)
		value, _ := found.(*T)
		return value
	}
	if page := m.pages[e.index/pageSize].Load(); page != nil {
		return page[e.index%pageSize].Load()
	}
	return nil
}

// Store keeps the value, which is not nil, unless another goroutine was first. It returns the one that is kept.
func (m *Memo[T]) Store(e Entity, value *T) *T {
	if e.file != m.file {
		kept, _ := m.otherFiles.LoadOrStore(e, value)
		return kept.(*T)
	}
	page := &m.pages[e.index/pageSize]
	if page.Load() == nil {
		page.CompareAndSwap(nil, new([pageSize]atomic.Pointer[T]))
	}
	cell := &page.Load()[e.index%pageSize]
	cell.CompareAndSwap(nil, value)
	return cell.Load()
}
