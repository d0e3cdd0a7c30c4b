package step

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/product"
)

var (
	draughtingTitle = entity.TypeOf("draughting_title")
	titledItems     = draughtingTitle.Attr("items")
	titleLanguage   = draughtingTitle.Attr("language")
	titleContents   = draughtingTitle.Attr("contents")
	intendedScale   = drawingRevision.Attr("intended_scale")
	drawingType     = entity.AttrOf("drawing_definition.drawing_type")

	assignedApproval = entity.AttrOf("approval_assignment.assigned_approval")
	approvalStatus   = entity.AttrOf("approval.status")
	approvalLevel    = entity.AttrOf("approval.level")
	statusName       = entity.AttrOf("approval_status.name")
	approvalDate     = entity.TypeOf("approval_date_time")
	datedApproval    = approvalDate.Attr("dated_approval")
	dateOfApproval   = approvalDate.Attr("date_time")
	approvalParty    = entity.TypeOf("approval_person_organization")
	signedApproval   = approvalParty.Attr("authorized_approval")
	approver         = approvalParty.Attr("person_organization")
	approverRole     = approvalParty.Attr("role")
	approverRoleName = entity.AttrOf("approval_role.role")

	assignedContract = entity.AttrOf("contract_assignment.assigned_contract")
	contractName     = entity.AttrOf("contract.name")
	contractPurpose  = entity.AttrOf("contract.purpose")
	contractKind     = entity.AttrOf("contract.kind")
	contractKindName = entity.AttrOf("contract_type.description")

	assignedSecurity  = entity.AttrOf("security_classification_assignment.assigned_security_classification")
	securityName      = entity.AttrOf("security_classification.name")
	securityPurpose   = entity.AttrOf("security_classification.purpose")
	securityLevel     = entity.AttrOf("security_classification.security_level")
	securityLevelName = entity.AttrOf("security_classification_level.name")
)

// assignmentLists are the attributes in which an assignment lists the sheets or drawings that it applies to.
var assignmentLists = []string{
	"applied_approval_assignment.items", "draughting_approval_assignment.approved_items",
	"applied_date_assignment.items", "applied_date_and_time_assignment.items",
	"applied_organization_assignment.items", "draughting_organization_assignment.assigned_items",
	"applied_person_and_organization_assignment.items", "draughting_person_and_organization_assignment.assigned_items",
	"draughting_person_assignment.assigned_items", "draughting_contract_assignment.items",
	"applied_security_classification_assignment.items", "draughting_security_classification_assignment.assigned_items",
}

// roleAssignment describes a kind of assignment that is shown as "role: value", such as "Checked by" and a person.
type roleAssignment struct {
	assigned, role, roleName entity.Attr
	fallback                 string // for a role with no name
	value                    func(entity.Entity) string
}

func assignmentOf(kind, role, fallback string, value func(entity.Entity) string) roleAssignment {
	t := entity.TypeOf(kind + "_assignment")
	return roleAssignment{t.Attr("assigned_" + kind), t.Attr("role"), entity.AttrOf(role + ".name"), fallback, value}
}

var dateAssignments = []roleAssignment{
	assignmentOf("date", "date_role", "date", formatDateTime),
	assignmentOf("date_and_time", "date_time_role", "date", formatDateTime),
}

var roleAssignments = append([]roleAssignment{
	assignmentOf("organization", "organization_role", "organisation", product.PartyName),
	assignmentOf("person_and_organization", "person_and_organization_role", "person", product.PartyName),
	assignmentOf("person", "person_role", "person", product.PartyName),
}, dateAssignments...)

// maxTitleData is the most attributes that are kept for one sheet, drawing or approval.
const maxTitleData = 1000

// titleBlocks holds the title block data of a file and of the files that it refers to.
type titleBlocks struct {
	indexed    map[*entity.File]bool
	titles     map[entity.Entity][]schematic.Attribute // the Name of each is its language
	attributes map[entity.Entity][]schematic.Attribute
	sources    map[entity.Entity][]entity.Entity // the assignments and signatures that those come from
	dates      map[entity.Entity]releaseDates
}

func newTitleBlocks() *titleBlocks {
	return &titleBlocks{
		indexed: map[*entity.File]bool{}, sources: map[entity.Entity][]entity.Entity{}, dates: map[entity.Entity]releaseDates{},
		titles: map[entity.Entity][]schematic.Attribute{}, attributes: map[entity.Entity][]schematic.Attribute{},
	}
}

// readFile collects the title block data of a file, unless that has been done.
func (t *titleBlocks) readFile(file *entity.File) {
	if file == nil || t.indexed[file] {
		return
	}
	t.indexed[file] = true
	for _, e := range file.All(draughtingTitle) {
		title := attributeIfSet(trimmedText(e, titleLanguage), trimmedText(e, titleContents))
		for item := range e.Refs(titledItems) {
			addAttributes(t.titles, item, title)
		}
	}
	for _, e := range file.All(approvalDate) {
		addAttributes(t.attributes, e.Ref(datedApproval), attributeIfSet("date", formatDateTime(e.Ref(dateOfApproval))))
		t.addSources(e.Ref(datedApproval), e)
	}
	for _, e := range file.All(approvalParty) {
		role := cmp.Or(trimmedText(e.Ref(approverRole), approverRoleName), "approved by")
		addAttributes(t.attributes, e.Ref(signedApproval), attributeIfSet(role, product.PartyName(e.Ref(approver))))
		t.addSources(e.Ref(signedApproval), e)
	}
	t.readApprovalDays(file)
	for _, list := range assignmentLists {
		kind, _, _ := strings.Cut(list, ".")
		items := entity.AttrOf(list)
		for _, e := range file.All(entity.TypeOf(kind)) {
			attributes, dates := t.attributesOf(e), t.datesOf(e)
			for item := range e.Refs(items) {
				addAttributes(t.attributes, item, attributes)
				t.addDates(item, dates)
				t.addSources(item, e)
				t.addSources(item, t.sources[e.Ref(assignedApproval)]...)
			}
		}
	}
}

func (t *titleBlocks) addSources(item entity.Entity, sources ...entity.Entity) {
	if item.Valid() && len(sources) > 0 && len(t.sources[item])+len(sources) <= maxTitleData {
		t.sources[item] = append(t.sources[item], sources...)
	}
}

// assignedTo returns the title block data of any instance, and the assignments and signatures that it comes from.
func (t *titleBlocks) assignedTo(item entity.Entity) ([]schematic.Attribute, []entity.Entity) {
	t.readFile(item.File())
	return t.attributes[item], t.sources[item]
}

func addAttributes(to map[entity.Entity][]schematic.Attribute, item entity.Entity, attributes []schematic.Attribute) {
	if len(to[item])+len(attributes) > maxTitleData {
		item.Problemf(schematic.Error, codes.Limit, "it has more than %d entries of title data, and the rest are not shown; remove those that repeat", maxTitleData)
	} else if len(attributes) > 0 && item.Valid() {
		to[item] = append(to[item], attributes...)
	}
}

// attributeIfSet returns a list of one attribute, or an empty list if the value is empty. It tidies the name:
// "creation_date" becomes "Creation date".
func attributeIfSet(name, value string) []schematic.Attribute {
	if value == "" {
		return nil
	}
	return []schematic.Attribute{{Name: product.Label(name), Value: value}}
}

// attributesOf returns the attributes that an assignment states.
func (t *titleBlocks) attributesOf(e entity.Entity) []schematic.Attribute {
	if approval := e.Ref(assignedApproval); approval.Valid() {
		level := trimmedText(approval, approvalLevel)
		attributes := attributeIfSet("approval", withDetails(trimmedText(approval.Ref(approvalStatus), statusName), level))
		for _, detail := range t.attributes[approval] {
			if detail.Name == "Date" {
				detail.Name = "Approval date"
			}
			// The level shows which approval a date or a signature belongs to, if there are several.
			attributes = append(attributes, attributeIfSet(withDetails(detail.Name, level), detail.Value)...)
		}
		return attributes
	}
	if contract := e.Ref(assignedContract); contract.Valid() {
		return attributeIfSet("contract", withDetails(trimmedText(contract, contractName), trimmedText(contract, contractPurpose), trimmedText(contract.Ref(contractKind), contractKindName)))
	}
	if class := e.Ref(assignedSecurity); class.Valid() {
		return attributeIfSet("security class", withDetails(trimmedText(class.Ref(securityLevel), securityLevelName), trimmedText(class, securityName), trimmedText(class, securityPurpose)))
	}
	for _, kind := range roleAssignments {
		if assigned := e.Ref(kind.assigned); assigned.Valid() {
			return attributeIfSet(cmp.Or(trimmedText(e.Ref(kind.role), kind.roleName), kind.fallback), kind.value(assigned))
		}
	}
	return nil
}

// withDetails returns the first word that is not empty, with the others in brackets: "approved (construction)".
func withDetails(words ...string) string {
	words = slices.Compact(slices.DeleteFunc(words, func(w string) bool { return w == "" }))
	if len(words) > 1 {
		return fmt.Sprintf("%s (%s)", words[0], strings.Join(words[1:], ", "))
	}
	return strings.Join(words, "")
}

func sortedUnique(list []schematic.Attribute) []schematic.Attribute {
	slices.SortFunc(list, func(a, b schematic.Attribute) int {
		return cmp.Or(strings.Compare(a.Name, b.Name), strings.Compare(a.Value, b.Value))
	})
	return slices.Compact(list)
}

// applyTo gives a sheet its title and title block data, including those of the drawing revision that it takes its
// number from.
func (t *titleBlocks) applyTo(p *page) {
	u := sheetUsage{of: &revisionInfo{}}
	if len(p.usages) > 0 {
		u = p.usages[0]
	}
	drawing := u.revision.Ref(revisedDrawing)
	var attributes []schematic.Attribute
	for _, e := range []entity.Entity{p.source, u.source, u.revision, drawing} {
		t.readFile(e.File())
		attributes = append(attributes, t.attributes[e]...)
	}
	s := p.sheet
	own, ofDrawing := sortedUnique(t.titles[p.source]), sortedUnique(t.titles[u.revision])
	if titles := slices.Concat(own, ofDrawing); len(titles) > 0 {
		s.Title = titles[0].Value
	}
	for i, title := range slices.Concat(own, ofDrawing) {
		if name := withDetails("title", strings.ToLower(title.Name)); title.Value != s.Title && i < len(own) {
			attributes = append(attributes, attributeIfSet(name, title.Value)...)
		} else if title.Value != s.Title {
			attributes = append(attributes, attributeIfSet("drawing "+name, title.Value)...)
		}
	}
	if u.of.mark != s.Revision {
		attributes = append(attributes, attributeIfSet("drawing revision", u.of.mark)...)
	}
	attributes = slices.Concat(attributes, p.otherDrawings(), attributeIfSet("drawing type", trimmedText(drawing, drawingType)), attributeIfSet("scale", trimmedText(u.revision, intendedScale)))
	if len(attributes) > 0 {
		s.Data = cmp.Or(s.Data, &schematic.Data{})
		s.Data.Attributes = slices.Concat(sortedUnique(attributes), s.Data.Attributes)
	}
}

// otherDrawings returns an attribute that says where else a shared sheet is listed.
func (p *page) otherDrawings() []schematic.Attribute {
	const maxNamed = 20
	var places []string
	for _, usages := range p.drawings {
		if len(places) == maxNamed {
			places = append(places, "...")
			break
		}
		if len(usages) > 0 && usages[0].of.drawing != p.sheet.Drawing {
			places = append(places, usages[0].of.drawing+" sheet "+usages[0].sheetNumber)
		}
	}
	return attributeIfSet("also used as", strings.Join(places, ", "))
}
