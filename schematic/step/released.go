package step

import (
	"cmp"
	"strings"
	"time"

	"offpage/internal/lazy"
	"offpage/schematic/step/internal/entity"
)

var (
	roleAssociation = entity.TypeOf("role_association")
	itemWithRole    = roleAssociation.Attr("item_with_role")
	associatedRole  = roleAssociation.Attr("role")
	objectRoleName  = entity.AttrOf("object_role.name")

	// The standards leave the names of date roles and approval statuses open, so they are told by their words.
	releaseWords  = lazy.Regexp(`\b(release|released|issue|issued|reissued|publication|published)\b`)
	approvalWords = lazy.Regexp(`\b(approval|approved|accepted|authori[sz]ed|sign off|signed off)\b`)
	notYetWords   = lazy.Regexp(`\b(no|not|to be|for (approval|review|comment)|pending|awaiting|await|requested|request|required|planned|plan|scheduled|` +
		`expected|target|due|next|first|original|previous|refused|rejected|denied|withdrawn|revoked|cancell?ed|expiry|expired|draft|progress)\b`)
)

// releaseDates holds the latest dates on which a sheet or a drawing revision was released and approved.
type releaseDates struct{ release, approval string }

func plainWords(name string) string {
	return strings.ToLower(strings.ReplaceAll(strings.ReplaceAll(name, "_", " "), "-", " "))
}

// dayOf returns the day of a date, or of a date with a time, as YYYY-MM-DD. It returns "" if there is no such day.
func dayOf(date entity.Entity) string {
	day, _, _ := strings.Cut(formatDateTime(date), " ")
	if _, err := time.Parse(time.DateOnly, day); err != nil {
		return ""
	}
	return day
}

// readApprovalDays notes the day on which each approval of a file was given. A date that is only planned is left out.
func (t *titleBlocks) readApprovalDays(file *entity.File) {
	if file.Count(approvalDate) == 0 {
		return
	}
	planned := map[entity.Entity]bool{}
	for _, e := range file.All(roleAssociation) {
		planned[e.Ref(itemWithRole)] = notYetWords().MatchString(plainWords(e.Ref(associatedRole).Text(objectRoleName)))
	}
	for _, e := range file.All(approvalDate) {
		if approval := e.Ref(datedApproval); !planned[e] {
			t.addDates(approval, releaseDates{approval: dayOf(e.Ref(dateOfApproval))})
		}
	}
}

// datesOf returns the date of release or approval that an assignment states, if any.
func (t *titleBlocks) datesOf(e entity.Entity) releaseDates {
	if approval := e.Ref(assignedApproval); approval.Valid() {
		status := plainWords(approval.Ref(approvalStatus).Text(statusName))
		if notYetWords().MatchString(status) || !approvalWords().MatchString(status) && !releaseWords().MatchString(status) {
			return releaseDates{}
		}
		return t.dates[approval]
	}
	for _, kind := range dateAssignments {
		switch role := plainWords(e.Ref(kind.role).Text(kind.roleName)); {
		case role == "" || notYetWords().MatchString(role):
		case releaseWords().MatchString(role):
			return releaseDates{release: dayOf(e.Ref(kind.assigned))}
		case approvalWords().MatchString(role):
			return releaseDates{approval: dayOf(e.Ref(kind.assigned))}
		}
	}
	return releaseDates{}
}

func (t *titleBlocks) addDates(item entity.Entity, dates releaseDates) {
	if known := t.dates[item]; dates != (releaseDates{}) && item.Valid() {
		t.dates[item] = releaseDates{max(known.release, dates.release), max(known.approval, dates.approval)}
	}
}

// released returns the day on which a sheet or a drawing revision was released or issued, or else approved, or "".
func (t *titleBlocks) released(item entity.Entity) string {
	t.readFile(item.File())
	return cmp.Or(t.dates[item].release, t.dates[item].approval)
}

// releaseOf returns the date of a sheet: its own, or else that of the first drawing revision that has the sheet.
func (t *titleBlocks) releaseOf(p *page) string {
	var first string
	for _, u := range p.usages {
		if day := cmp.Or(t.released(u.source), u.of.released); day != "" && (first == "" || day < first) {
			first = day
		}
	}
	return cmp.Or(t.released(p.source), first)
}
