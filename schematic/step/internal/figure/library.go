package figure

import (
	"runtime"
	"sync"
	"sync/atomic"

	"offpage/internal/codes"
	"offpage/internal/parallel"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/rules"
)

// Limits on the work of reading, in steps: about one for each instance read and each path step made.
const (
	maxItemWork     = 2_500_000  // for one item of a representation
	baseFileWork    = 10_000_000 // for a file, and
	workPerInstance = 25         // more for each of its instances
)

// Library holds the figures of one file.
type Library struct {
	Rules *rules.Checker // has met the mapped items that were read

	file      *entity.File
	sxf       bool
	index     *index
	foreign   sync.Map // *entity.File to *index
	restyling restyling

	budget atomic.Int64
	idle   chan *reader         // not a sync.Pool, which would keep the input alive through a further collection
	found  []*Figure            // in the order of first use
	usual  *entity.Memo[Figure] // one figure of each source, which for most is the only one

	mu       sync.Mutex
	contexts map[context]*context
	others   map[figureKey]*Figure
}

type figureKey struct {
	source  entity.Entity
	context *context
}

// NewLibrary returns an empty library.
func NewLibrary(file *entity.File) *Library {
	l := &Library{
		Rules: rules.New(file), file: file, sxf: isSXF(file), index: newIndex(file), restyling: newRestyling(file),
		contexts: map[context]*context{}, others: map[figureKey]*Figure{}, usual: entity.NewMemo[Figure](file),
	}
	l.idle = make(chan *reader, runtime.GOMAXPROCS(0))
	l.budget.Store(baseFileWork + workPerInstance*int64(file.Len()))
	return l
}

// Add returns the figure of a representation, or of one item, which [Library.Read] will fill in.
// Styles and invisibility that depend on one of the surroundings apply to it.
func (l *Library) Add(source entity.Entity, surroundings ...entity.Entity) *Figure {
	c := context{}
	for _, e := range surroundings {
		c.scope = l.restyling.enter(c.scope, e)
	}
	f := l.figure(source, l.intern(c))
	l.find(f)
	return f
}

// intern returns the one copy of a context.
func (l *Library) intern(c context) *context {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.contexts[c] == nil {
		l.contexts[c] = new(c)
	}
	return l.contexts[c]
}

// figure returns the one figure of a source in an interned context, which may not have been read yet.
func (l *Library) figure(source entity.Entity, c *context) *Figure {
	f := l.usual.Load(source)
	if f == nil {
		f = l.usual.Store(source, &Figure{Source: source, Unit: 1, context: c})
	}
	if f.context == c {
		return f
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	key := figureKey{source, c}
	if l.others[key] == nil {
		l.others[key] = &Figure{Source: source, Unit: 1, context: c}
	}
	return l.others[key]
}

// find lists a figure to be read, unless it is nil or listed.
func (l *Library) find(f *Figure) {
	if f != nil && f.state == unlisted {
		f.state, l.found = listed, append(l.found, f)
	}
}

// Read fills in the figures that were added and all that they map. Call it once.
func (l *Library) Read() {
	done := 0
	// A level of an assembly takes two rounds. What lies further down is too deep by any way.
	for round := 0; done < len(l.found) && round <= 2*schematic.MaxDepth+2; round++ {
		batch := l.found[done:]
		done = len(l.found)
		l.readAll(batch)
		l.follow(batch)
	}
	for _, f := range l.found[done:] {
		f.Extent.Depth = schematic.MaxDepth + 1
	}
	for _, f := range l.found {
		l.join(f)
	}
	l.usual, l.others, l.found = nil, nil, nil
}

// readAll reads figures side by side. If the budget runs out, which of them got their share
// would be chance, so they are read again in turn.
func (l *Library) readAll(batch []*Figure) {
	before := l.budget.Load()
	share := 1 + len(batch)/256
	parallel.For((len(batch)+share-1)/share, func(i int) {
		l.readEach(batch[i*share : min((i+1)*share, len(batch))])
	})
	if l.budget.Load() >= 0 {
		return
	}
	l.budget.Store(before)
	for _, f := range batch {
		*f = Figure{Source: f.Source, context: f.context, state: f.state}
		if l.readEach([]*Figure{f}); l.budget.Load() < 0 {
			l.reportExhausted(f.Source)
		}
	}
}

func (l *Library) readEach(figures []*Figure) {
	r := l.borrow()
	for _, f := range figures {
		r.read(f)
	}
	l.giveBack(r)
}

func (l *Library) borrow() *reader {
	select {
	case r := <-l.idle:
		return r
	default:
		return newReader(l)
	}
}

func (l *Library) giveBack(r *reader) {
	select {
	case l.idle <- r:
	default:
	}
}

func (l *Library) reportExhausted(at entity.Entity) {
	at.Problemf(schematic.Error, codes.Limit,
		"it is not drawn in full: the file expands to more than %d path steps; look for dense hatching or for sets that multiply each other, or split the file",
		baseFileWork+workPerInstance*l.file.Len())
}

// follow finds the figures that a batch maps.
func (l *Library) follow(batch []*Figure) {
	for _, f := range batch {
		for i := range f.Parts {
			l.find(f.Parts[i].Figure)
		}
		for _, t := range f.Ties {
			l.find(t.Figure)
		}
	}
}

// indexOf returns the layers and invisibility of the file that holds an instance.
func (l *Library) indexOf(e entity.Entity) *index {
	if e.File() == l.file {
		return l.index
	}
	x, ok := l.foreign.Load(e.File())
	if !ok {
		x, _ = l.foreign.LoadOrStore(e.File(), newIndex(e.File()))
	}
	return x.(*index)
}

// Box reads a planar_box in a figure's units.
func (l *Library) Box(f *Figure, box entity.Entity) Box {
	r := l.borrow()
	defer l.giveBack(r)
	r.units, r.work = units{f.Unit, 1}, 0
	return r.box(box)
}
