package link

import (
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/printed"
)

// linkPrinted links the references that are only printed, and the places of each tag.
func (l *linker) linkPrinted() {
	model.ConnectTags(l.set.Sheets)
	signals, problems := printed.Link(l.copies, !l.noInfer)
	l.set.Signals = append(l.set.Signals, signals...)
	for _, d := range problems {
		l.report(d)
	}
}

// keepPageOrder puts the pages of each paged file together and in their own order, where the first of them stood.
// Their names are no guide: "=A+PS/10" may come before "=A+MC/10".
func (l *linker) keepPageOrder() {
	fileOf := map[*model.Sheet]int{}
	for i, sheets := range l.copies {
		for _, s := range sheets {
			fileOf[s] = i
		}
	}
	ordered, done := make([]*model.Sheet, 0, len(l.set.Sheets)), map[int]bool{}
	for _, s := range l.set.Sheets {
		if s.Page == 0 {
			ordered = append(ordered, s)
		} else if file := fileOf[s]; !done[file] {
			done[file] = true
			for _, page := range l.copies[file] {
				if page.Page != 0 {
					ordered = append(ordered, page)
				}
			}
		}
	}
	l.set.Sheets = ordered
}
