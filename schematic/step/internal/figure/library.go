package figure

import (
	"runtime"
	"sync"

	"offpage/internal/codes"
	"offpage/internal/parallel"
	"offpage/schematic"
	"offpage/schematic/internal/budget"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/mappingrules"
	"offpage/schematic/step/internal/slab"
)

// Limits on the work of reading, in steps: about one for each instance read and each path step made.
const (
	maxItemWork     = 2_500_000  // for one item of a representation
	baseFileWork    = 10_000_000 // for a whole file
	workPerInstance = 25         // added to baseFileWork for each of the file's instances
)

// Library holds the figures of one file.
type Library struct {
	Rules *mappingrules.Checker // is told of each mapped item that is read

	file         *entity.File
	sxf          bool
	index        *fileIndex
	otherIndexes sync.Map // from *entity.File to *fileIndex, for the files that this one refers to
	overrides    overrides

	budget       *budget.Budget       // the steps of work for the file
	idleReaders  chan *reader         // not a sync.Pool, which would keep the input alive through a further collection
	queue        []*Figure            // all figures, in the order of first use
	firstFigures *entity.Memo[Figure] // the first figure of each source; most have no other

	mu           sync.Mutex
	contexts     map[context]*context
	otherFigures map[figureKey]*Figure
}

type figureKey struct {
	source  entity.Entity
	context *context
}

// NewLibrary returns an empty library.
func NewLibrary(file *entity.File) *Library {
	l := &Library{
		Rules: mappingrules.New(file), file: file, sxf: isSXF(file), index: newFileIndex(file), overrides: newOverrides(file),
		contexts: map[context]*context{}, otherFigures: map[figureKey]*Figure{}, firstFigures: entity.NewMemo[Figure](file, representation),
	}
	l.queue = make([]*Figure, 0, file.Count(representation))
	l.idleReaders = make(chan *reader, runtime.GOMAXPROCS(0))
	l.budget = budget.New(baseFileWork + workPerInstance*file.Len())
	return l
}

// Add returns the figure of a representation or of a single item. It is empty until [Library.Read] is called. The
// surroundings are instances that the source counts as lying within, such as a sheet's drawing revisions: styles and
// invisibility that are stated for them apply to it.
func (l *Library) Add(source entity.Entity, surroundings ...entity.Entity) *Figure {
	c := context{}
	for _, e := range surroundings {
		c.scope = l.overrides.enter(c.scope, e)
	}
	f := l.figureFor(source, l.intern(c), &slab.Slab[Figure]{})
	l.enqueue(f)
	return f
}

// intern returns the shared copy of a context, so that contexts can be compared by pointer.
func (l *Library) intern(c context) *context {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.contexts[c] == nil {
		l.contexts[c] = new(c)
	}
	return l.contexts[c]
}

// figureFor returns the shared figure of a source in an interned context. The figure may not have been read yet.
func (l *Library) figureFor(source entity.Entity, c *context, store *slab.Slab[Figure]) *Figure {
	f := l.firstFigures.Load(source)
	if f == nil {
		f = store.New()
		f.Source, f.Unit, f.inherited = source, 1, c
		f = l.firstFigures.Store(source, f)
	}
	if f.inherited == c {
		return f
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	key := figureKey{source, c}
	if l.otherFigures[key] == nil {
		l.otherFigures[key] = &Figure{Source: source, Unit: 1, inherited: c}
	}
	return l.otherFigures[key]
}

// enqueue queues a figure for reading, unless it is nil or has been queued before.
func (l *Library) enqueue(f *Figure) {
	if f != nil && f.state == notQueued {
		f.state, l.queue = queued, append(l.queue, f)
	}
}

const lastRound = 2*schematic.MaxDepth + 2 // it must fit into Figure.round

// Read fills in the figures that were added and all that they map. Call it once.
func (l *Library) Read() {
	done := 0
	// Each round reads the figures that the round before referred to. One level of an assembly takes two rounds,
	// for the occurrence and its definition, so figures that are left after the last round are nested too deeply.
	for round := 0; done < len(l.queue) && round <= lastRound; round++ {
		batch := l.queue[done:]
		done = len(l.queue)
		l.readBatch(batch, round)
		l.enqueueReferenced(batch)
	}
	for _, f := range l.queue[done:] {
		f.Expansion.Depth = schematic.MaxDepth + 1
	}
	for _, f := range l.queue {
		l.resolve(f)
	}
	l.firstFigures, l.otherFigures, l.queue = nil, nil, nil
}

// readBatch reads those of a round's figures that have not been read, in parallel.
//
// If the batch is large enough to keep all processors busy, each figure is directly followed by those that it maps.
// They mostly stand next to it in the file, so their bytes are still in the processor's cache.
//
// If the budget runs out, chance would decide which figures were read in full. All that was read is then forgotten, and
// the batch is read again one by one, so that the drawing is always the same. Problems found in the first try stay reported.
func (l *Library) readBatch(batch []*Figure, round int) {
	const tasks, largeBatch = 256, 32
	levels := 0
	if len(batch) >= largeBatch {
		levels = lastRound - round
	}
	before, perTask := l.budget.Left(), 1+len(batch)/tasks
	parallel.For((len(batch)+perTask-1)/perTask, func(i int) {
		r := l.takeReader()
		defer l.returnReader(r)
		figures := batch[i*perTask : min((i+1)*perTask, len(batch))]
		if levels > 0 && !figures[0].taken.Load() {
			l.file.Prefetch(figures[0].Source, figures[len(figures)-1].Source)
		}
		for _, f := range figures {
			r.readDown(f, levels, round)
		}
	})
	if !l.budget.Exhausted() {
		return
	}
	l.budget = budget.New(before)
	for _, f := range batch {
		forget(f, round)
	}
	r := l.takeReader()
	defer l.returnReader(r)
	for _, f := range batch {
		if r.readDown(f, 0, round); l.budget.Exhausted() {
			l.reportExhausted(f.Source)
		}
	}
}

// readDown reads a figure, unless another reader has taken it, and those that it maps down to so many levels.
func (r *reader) readDown(f *Figure, levels, round int) {
	if f == nil || f.taken.Load() || f.taken.Swap(true) {
		return
	}
	f.round = uint8(round)
	r.read(f)
	const maxParts = 2000 // more are worth sharing among the processors, in the next round
	for i := 0; levels > 0 && len(f.Parts) <= maxParts && i < len(f.Parts); i++ {
		r.readDown(f.Parts[i].Figure, levels-1, round)
	}
}

// forget undoes what readDown did for a figure in a round.
func forget(f *Figure, round int) {
	if f == nil || !f.taken.Load() || int(f.round) != round {
		return
	}
	parts := f.Parts
	*f = Figure{Source: f.Source, Unit: 1, inherited: f.inherited, state: f.state}
	for i := range parts {
		forget(parts[i].Figure, round)
	}
}

func (l *Library) takeReader() *reader {
	select {
	case r := <-l.idleReaders:
		return r
	default:
		return newReader(l)
	}
}

func (l *Library) returnReader(r *reader) {
	select {
	case l.idleReaders <- r:
	default:
	}
}

func (l *Library) reportExhausted(at entity.Entity) {
	at.Problemf(schematic.Error, codes.Limit,
		"it is not drawn in full: the file expands to more than %d path steps; look for dense hatching or for sets that multiply each other, or split the file",
		baseFileWork+workPerInstance*l.file.Len())
}

// enqueueReferenced queues the figures that those of a batch map or have as parts.
func (l *Library) enqueueReferenced(batch []*Figure) {
	for _, f := range batch {
		for i := range f.Parts {
			l.enqueue(f.Parts[i].Figure)
		}
		for _, relation := range f.Relations {
			l.enqueue(relation.Figure)
		}
	}
}

// indexOf returns the layers and invisibility of the file that holds an instance.
func (l *Library) indexOf(e entity.Entity) *fileIndex {
	if e.File() == l.file {
		return l.index
	}
	x, ok := l.otherIndexes.Load(e.File())
	if !ok {
		x, _ = l.otherIndexes.LoadOrStore(e.File(), newFileIndex(e.File()))
		for item := range x.(*fileIndex).foreignLayers {
			item.Problemf(schematic.Warning, codes.Unsupported,
				"its layer is stated in a third file and is not read; assign it in its own file or in the one that has the sheet")
		}
	}
	return x.(*fileIndex)
}

// Box reads a planar_box in a figure's units.
func (l *Library) Box(f *Figure, box entity.Entity) Box {
	r := l.takeReader()
	defer l.returnReader(r)
	r.units, r.work = units{f.Unit, 1}, 0
	return r.readBox(box)
}
