package product

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// documentTypes gives the document_type that each kind of controlled document must have.
var documentTypes = map[schematic.DocumentKind]string{
	schematic.ControlledDocument: "configuration controlled document",
	schematic.DocumentVersion:    "configuration controlled document version",
	schematic.DocumentDefinition: "configuration controlled document definition",
}

var definitionMedia = map[string]string{"digital document definition": "digital", "physical document definition": "physical"}

// documentUse is a document as it is assigned to one thing.
type documentUse struct {
	document      entity.Entity
	role, portion string
	details       detailList // what else the assignment says
}

// documentUses returns the documents that are assigned to a thing. unseen may leave out some of the assignments.
func (x *Index) documentUses(e entity.Entity, unseen func([]entity.Entity) iter.Seq[entity.Entity]) (uses []documentUse) {
	if !x.isReferredTo(e) && !e.Is(viewDocuments.Owner()) {
		return nil
	}
	references, partial, listed := x.referrersOf(e, documentReferences...), x.referrersOf(e, portions), slices.Collect(e.Refs(viewDocuments))
	if len(references)+len(partial)+len(listed) == 0 {
		return nil
	}
	for reference := range unseen(references) {
		use := documentUse{document: reference.Ref(assignedDocument), details: x.stringsOf(reference)}
		use.role = strings.Join(sortedNames(x.referrersOf(reference, roles), func(association entity.Entity) string {
			role := association.Ref(associatedRole)
			use.details.addUnder("role", x.stringsOf(role, nameOf(role)))
			return nameOf(role)
		}), ", ")
		uses = append(uses, use)
	}
	for assignment := range unseen(partial) {
		portion, role := assignment.Ref(assignedPortion), assignment.Ref(portionRole)
		use := documentUse{document: portion.Ref(portionSource), role: nameOf(role), portion: trimmedText(portion, portionSubject)}
		use.details = x.stringsOf(portion, use.portion)
		use.details.addUnder("role", x.stringsOf(role, use.role))
		uses = append(uses, use)
	}
	for document := range unseen(listed) {
		uses = append(uses, documentUse{document: document})
	}
	return slices.DeleteFunc(uses, func(use documentUse) bool { return !x.isUnderstood(use.document) })
}

// listDocuments returns the documents of a thing that has no symbol here, such as a class or a state.
func (x *Index) listDocuments(e entity.Entity) (list detailList) {
	for _, use := range x.documentUses(e, slices.Values) {
		use.details.add("role", use.role)
		use.details.add("portion", use.portion)
		d := x.describeDocument(use.document)
		for _, equivalence := range x.referrersOf(use.document, equivalences) {
			controlled := equivalence.Ref(equivalentTo)
			d.ID = cmp.Or(d.ID, displayName(controlled))
			use.details = append(use.details, x.own(controlled, d.ID)...)
		}
		name := cmp.Or(d.ID, d.Name)
		list.add("document", name, append(use.details, x.own(use.document, name)...).String())
	}
	return list
}

// addDocuments adds the documents of a subject, and the files that hold them.
func (g *collector) addDocuments(s subject) {
	for _, use := range g.documentUses(s.Entity, g.unseen) {
		for _, entry := range g.documentEntries(use.document) {
			if !g.fits() {
				return
			}
			d := entry.Document
			if len(use.details) > 0 && !entry.isHeldFile {
				d.Details = slices.Concat(entry.details, use.details).forModel()
			}
			d.Role, d.Portion, d.Via, d.Through = use.role, use.portion, s.via, s.through
			g.size += 1 + sizeOf(d.Details)
			g.documents.add(d, viaRank[s.via], min(len(d.FileOf), 1))
		}
	}
}

// documentEntry is a document, or a file that holds it, without what an assignment adds.
type documentEntry struct {
	schematic.Document
	details    detailList
	isHeldFile bool
}

// documentEntries returns what is listed wherever the document is assigned.
func (x *Index) documentEntries(document entity.Entity) []documentEntry {
	entries, known := x.documentLists[document]
	if known {
		return entries
	}
	add := func(d schematic.Document, details detailList, isHeldFile bool) {
		d.Details = details.forModel()
		entries = append(entries, documentEntry{d, details, isHeldFile})
	}
	own, controls := x.describeDocument(document), x.referrersOf(document, equivalences)
	if own.Kind == schematic.DocumentFile || len(controls) == 0 {
		add(own, x.documentDetails(document, own), false)
		controls = nil
	}
	for _, equivalence := range controls {
		d, definitions := x.describeControlledDocument(own, equivalence)
		add(d, slices.Concat(x.documentDetails(document, d), x.controlledDetails(equivalence, d)), false)
		for _, definition := range definitions {
			for file := range definition.Refs(viewDocuments) {
				if !x.spend(document, 1) {
					return nil
				}
				held := x.describeDocument(file)
				held.FileOf, held.Version = cmp.Or(d.ID, d.Name), cmp.Or(held.Version, d.Version)
				add(held, x.documentDetails(file, held), true)
			}
		}
	}
	x.documentLists[document] = entries
	return entries
}

// documentDetails returns what is stated of a document beyond what d shows.
func (x *Index) documentDetails(document entity.Entity, d schematic.Document) detailList {
	list := slices.DeleteFunc(x.details(document, d.ID, d.Name, d.Description), func(a schematic.Attribute) bool {
		return a == schematic.Attribute{Name: "Version", Value: d.Version}
	})
	if kind := trimmedText(document.Ref(documentKind), documentKindName); !strings.EqualFold(kind, documentTypes[d.Kind]) {
		list.add("type", kind)
	}
	for _, medium := range x.referrersOf(document, media) {
		if name := trimmedText(medium, mediumName); !strings.EqualFold(name, d.Medium) {
			list.add("medium", name)
		}
	}
	return list
}

// controlledDetails returns what is stated of the product, version or definition that a document is equated with.
func (x *Index) controlledDetails(equivalence entity.Entity, d schematic.Document) detailList {
	controlled := equivalence.Ref(equivalentTo)
	_, version, product := viewVersionProduct(controlled)
	// The files of a definition are listed as documents of their own.
	files := map[string]bool{}
	var more detailList
	for _, member := range x.family(controlled) {
		more.add("stage", trimmedText(member.Ref(viewContext), contextStage))
		for file := range member.Refs(viewDocuments) {
			files[cmp.Or(trimmedText(file, documentID), nameOf(file))] = true
		}
	}
	list := slices.DeleteFunc(x.details(controlled, d.ID, d.Name, d.Description, d.Version, d.Definition), func(a schematic.Attribute) bool {
		return a.Name == "Document" && files[a.Value]
	})
	// A view of a document is called a definition.
	for i, a := range list {
		if rest, ok := strings.CutPrefix(a.Name, "View"); ok && (rest == "" || rest == " description") {
			list[i].Name = "Definition" + rest
		}
	}
	list.addUnder("equivalence", x.stringsOf(equivalence, "equivalence"))
	if !version.Valid() {
		for _, v := range x.referrersOf(product, versions) {
			more.add("has version", trimmedText(v, versionID), trimmedText(v, versionDescription))
		}
	}
	for _, name := range sortedNames(x.categoriesOf(product), nameOf) {
		if !strings.EqualFold(name, "document") {
			list.add("category", name)
		}
	}
	return slices.Concat(list, more, x.contextDetails(product))
}

// describeDocument returns the facts that a document instance states itself.
func (x *Index) describeDocument(document entity.Entity) schematic.Document {
	d := schematic.Document{ID: trimmedText(document, documentID), Kind: schematic.PlainDocument}
	d.Name, d.Description = nameAndDescription(document)
	if stated := sortedNames(x.referrersOf(document, media), func(e entity.Entity) string { return strings.ToLower(trimmedText(e, mediumName)) }); len(stated) > 0 {
		d.Medium = stated[0]
	}
	for _, id := range x.referrersOf(document, aliases) {
		if strings.EqualFold(nameOf(id.Ref(identificationRole)), "version") {
			d.Version = max(d.Version, trimmedText(id, assignedID))
		}
	}
	if document.Is(fileType) {
		d.Kind = schematic.DocumentFile
		if d.Medium != "physical" {
			d.Location = x.location(document, cmp.Or(d.ID, d.Name))
		}
	}
	return d
}

// location returns the path or URL of a file or a definition. An external identification gives it as a name and a source, where the
// source is a folder or the whole address. Without one, the given id is the location.
func (x *Index) location(file entity.Entity, id string) string {
	stated := sortedNames(x.referrersOf(file, identifications), func(e entity.Entity) string {
		name, folder := cmp.Or(trimmedText(e, assignedID), id), sourceName(e.Ref(assignedSource))
		if folder == "" || strings.Contains(name, "://") {
			return name
		}
		if folder == name || strings.HasSuffix(folder, "/"+name) || strings.HasSuffix(folder, `\`+name) {
			return folder
		}
		return strings.TrimRight(folder, `/\`) + "/" + name
	})
	if len(stated) > 0 {
		return stated[0]
	}
	return id
}

// describeControlledDocument completes d from the product, version or definition that a document_product_equivalence
// equates it with. It also returns the definitions that may list the document's files.
func (x *Index) describeControlledDocument(d schematic.Document, equivalence entity.Entity) (_ schematic.Document, definitions []entity.Entity) {
	definition, version, product := viewVersionProduct(equivalence.Ref(equivalentTo, productType, versionType, viewType))
	if !product.Valid() {
		return d, nil
	}
	name, description := nameAndDescription(product)
	d.ID, d.Name, d.Description = cmp.Or(trimmedText(product, productID), d.ID), cmp.Or(name, d.Name), cmp.Or(description, d.Description)
	d.Version, d.Definition = trimmedText(version, versionID), trimmedText(definition, viewID)
	switch {
	case definition.Valid():
		d.Kind, d.Medium = schematic.DocumentDefinition, cmp.Or(mediumOf(definition), d.Medium)
		if d.Medium != "physical" {
			d.Location = x.location(definition, "")
		}
		return d, []entity.Entity{definition}
	case version.Valid():
		d.Kind = schematic.DocumentVersion
	default:
		d.Kind = schematic.ControlledDocument
	}
	return d, x.referrersOf(version, views)
}

func mediumOf(definition entity.Entity) string {
	return definitionMedia[strings.ToLower(trimmedText(definition.Ref(viewContext), contextName))]
}
