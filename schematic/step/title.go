package step

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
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

// assignmentLists are the attributes by which title data names what it is about.
var assignmentLists = []string{
	"applied_approval_assignment.items", "draughting_approval_assignment.approved_items",
	"applied_date_assignment.items", "applied_date_and_time_assignment.items",
	"applied_organization_assignment.items", "draughting_organization_assignment.assigned_items",
	"applied_person_and_organization_assignment.items", "draughting_person_and_organization_assignment.assigned_items",
	"draughting_person_assignment.assigned_items", "draughting_contract_assignment.items",
	"applied_security_classification_assignment.items", "draughting_security_classification_assignment.assigned_items",
}

// roleAssignment is a kind of assignment whose role names an attribute.
type roleAssignment struct {
	assigned, role, roleName entity.Attr
	fallback                 string // for a role with no name
	value                    func(entity.Entity) string
}

func assignmentOf(kind, role, fallback string, value func(entity.Entity) string) roleAssignment {
	t := entity.TypeOf(kind + "_assignment")
	return roleAssignment{t.Attr("assigned_" + kind), t.Attr("role"), entity.AttrOf(role + ".name"), fallback, value}
}

var roleAssignments = []roleAssignment{
	assignmentOf("date", "date_role", "date", moment),
	assignmentOf("date_and_time", "date_time_role", "date", moment),
	assignmentOf("organization", "organization_role", "organisation", party),
	assignmentOf("person_and_organization", "person_and_organization_role", "person", party),
	assignmentOf("person", "person_role", "person", party),
}

// maxTitleData is how many attributes one sheet, drawing or approval keeps.
const maxTitleData = 1000

// titleData holds what the title blocks of a file, and of those that it refers to, say.
type titleData struct {
	indexed map[*entity.File]bool
	titles  map[entity.Entity][]schematic.Attribute // named by their language
	facts   map[entity.Entity][]schematic.Attribute
}

func newTitleData() *titleData {
	return &titleData{map[*entity.File]bool{}, map[entity.Entity][]schematic.Attribute{}, map[entity.Entity][]schematic.Attribute{}}
}

func (t *titleData) index(file *entity.File) {
	if file == nil || t.indexed[file] {
		return
	}
	t.indexed[file] = true
	for _, e := range file.All(draughtingTitle) {
		title := attribute(label(e, titleLanguage), label(e, titleContents))
		for item := range e.Refs(titledItems) {
			add(t.titles, item, title)
		}
	}
	for _, e := range file.All(approvalDate) {
		add(t.facts, e.Ref(datedApproval), attribute("date", moment(e.Ref(dateOfApproval))))
	}
	for _, e := range file.All(approvalParty) {
		role := cmp.Or(label(e.Ref(approverRole), approverRoleName), "approved by")
		add(t.facts, e.Ref(signedApproval), attribute(role, party(e.Ref(approver))))
	}
	for _, list := range assignmentLists {
		kind, _, _ := strings.Cut(list, ".")
		items := entity.AttrOf(list)
		for _, e := range file.All(entity.TypeOf(kind)) {
			facts := t.assigned(e)
			for item := range e.Refs(items) {
				add(t.facts, item, facts)
			}
		}
	}
}

func add(to map[entity.Entity][]schematic.Attribute, item entity.Entity, facts []schematic.Attribute) {
	if len(to[item])+len(facts) > maxTitleData {
		item.Problemf(schematic.Error, codes.Limit, "it has more than %d entries of title data, and the rest are not shown; remove those that repeat", maxTitleData)
	} else if len(facts) > 0 && item.Valid() {
		to[item] = append(to[item], facts...)
	}
}

// attribute returns one attribute with a capital to its name, or none if the value is empty.
func attribute(name, value string) []schematic.Attribute {
	if value == "" {
		return nil
	}
	if first, size := utf8.DecodeRuneInString(name); size > 0 {
		name = string(unicode.ToUpper(first)) + strings.ReplaceAll(name[size:], "_", " ")
	}
	return []schematic.Attribute{{Name: name, Value: value}}
}

// assigned returns what an assignment states.
func (t *titleData) assigned(e entity.Entity) []schematic.Attribute {
	if approval := e.Ref(assignedApproval); approval.Valid() {
		level := label(approval, approvalLevel)
		facts := attribute("approval", qualified(label(approval.Ref(approvalStatus), statusName), level))
		for _, detail := range t.facts[approval] {
			if detail.Name == "Date" {
				detail.Name = "Approval date"
			}
			// With several approvals, the level tells whose date and signature is whose.
			facts = append(facts, attribute(qualified(detail.Name, level), detail.Value)...)
		}
		return facts
	}
	if contract := e.Ref(assignedContract); contract.Valid() {
		return attribute("contract", qualified(label(contract, contractName), label(contract, contractPurpose), label(contract.Ref(contractKind), contractKindName)))
	}
	if class := e.Ref(assignedSecurity); class.Valid() {
		return attribute("security class", qualified(label(class.Ref(securityLevel), securityLevelName), label(class, securityName), label(class, securityPurpose)))
	}
	for _, kind := range roleAssignments {
		if assigned := e.Ref(kind.assigned); assigned.Valid() {
			return attribute(cmp.Or(label(e.Ref(kind.role), kind.roleName), kind.fallback), kind.value(assigned))
		}
	}
	return nil
}

// qualified returns the first of the words that is not empty, with the others in brackets.
func qualified(words ...string) string {
	words = slices.Compact(slices.DeleteFunc(words, func(w string) bool { return w == "" }))
	if len(words) > 1 {
		return fmt.Sprintf("%s (%s)", words[0], strings.Join(words[1:], ", "))
	}
	return strings.Join(words, "")
}

func sorted(list []schematic.Attribute) []schematic.Attribute {
	slices.SortFunc(list, func(a, b schematic.Attribute) int {
		return cmp.Or(strings.Compare(a.Name, b.Name), strings.Compare(a.Value, b.Value))
	})
	return slices.Compact(list)
}

// describe gives a sheet its title and its title data, with those of the drawing revision that names it.
func (t *titleData) describe(p *page) {
	var u usage
	if len(p.usages) > 0 {
		u = p.usages[0]
	}
	drawing := u.revision.Ref(revisedDrawing)
	var facts []schematic.Attribute
	for _, e := range []entity.Entity{p.source, u.source, u.revision, drawing} {
		t.index(e.File())
		facts = append(facts, t.facts[e]...)
	}
	s := p.sheet
	own, shared := sorted(t.titles[p.source]), sorted(t.titles[u.revision])
	if titles := slices.Concat(own, shared); len(titles) > 0 {
		s.Title = titles[0].Value
	}
	for i, title := range slices.Concat(own, shared) {
		if name := qualified("title", strings.ToLower(title.Name)); title.Value != s.Title && i < len(own) {
			facts = append(facts, attribute(name, title.Value)...)
		} else if title.Value != s.Title {
			facts = append(facts, attribute("drawing "+name, title.Value)...)
		}
	}
	if u.issue != s.Revision {
		facts = append(facts, attribute("drawing revision", u.issue)...)
	}
	facts = slices.Concat(facts, attribute("drawing type", label(drawing, drawingType)), attribute("scale", label(u.revision, intendedScale)))
	if len(facts) > 0 {
		s.Data = cmp.Or(s.Data, &schematic.Data{})
		s.Data.Attributes = slices.Concat(sorted(facts), s.Data.Attributes)
	}
}
