package product

import (
	"cmp"
	"slices"
	"strings"

	"offpage/internal/codes"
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

func (g *collector) addDocuments(s subject) {
	for reference := range g.unseen(g.referrersOf(s.Entity, documentReferences...)) {
		given := sortedNames(g.referrersOf(reference, roles), func(association entity.Entity) string { return nameOf(association.Ref(associatedRole)) })
		g.addDocument(s, reference.Ref(assignedDocument), strings.Join(given, ", "), "")
	}
	for assignment := range g.unseen(g.referrersOf(s.Entity, portions)) {
		portion := assignment.Ref(assignedPortion)
		g.addDocument(s, portion.Ref(portionSource), nameOf(assignment.Ref(portionRole)), trimmedText(portion, portionSubject))
	}
	for document := range g.unseen(slices.Collect(s.Refs(viewDocuments))) {
		g.addDocument(s, document, "", "")
	}
}

// addDocument adds a document, and the files that hold it.
func (g *collector) addDocument(s subject, document entity.Entity, role, portion string) {
	if !document.Valid() {
		return
	}
	add := func(d schematic.Document) {
		d.Role, d.Portion, d.Via, d.Through = role, portion, s.via, s.through
		g.size++
		g.documents.add(d, viaRank[s.via], min(len(d.FileOf), 1))
	}
	own, links := g.describeDocument(document), g.referrersOf(document, equivalences)
	if own.Kind == schematic.DocumentFile || len(links) == 0 {
		add(own)
		return
	}
	for _, equivalence := range links {
		d, definitions := g.describeControlledDocument(own, equivalence)
		add(d)
		for _, definition := range definitions {
			for file := range definition.Refs(viewDocuments) {
				if g.size > g.budget {
					return
				}
				held := g.describeDocument(file)
				held.FileOf, held.Version = cmp.Or(d.ID, d.Name), d.Version
				add(held)
			}
		}
	}
}

// describeDocument returns the facts that a document instance states itself.
func (x *Index) describeDocument(document entity.Entity) schematic.Document {
	d := schematic.Document{ID: trimmedText(document, documentID), Kind: schematic.PlainDocument}
	d.Name, d.Description = nameAndDescription(document)
	if stated := sortedNames(x.referrersOf(document, media), func(e entity.Entity) string { return strings.ToLower(trimmedText(e, mediumName)) }); len(stated) > 0 {
		d.Medium = stated[0]
	}
	if document.Is(fileType) {
		d.Kind = schematic.DocumentFile
		if d.Medium != "physical" {
			d.Location = x.location(document, cmp.Or(d.ID, d.Name))
		}
	}
	return d
}

// location returns the path or URL of a file. An external identification gives it as a name and a source, where the
// source is a folder or the whole address. Without one, the file's id is its location.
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

func (x *Index) checkDocuments() {
	for _, portion := range x.file.All(constraintType) {
		if subject, value := trimmedText(portion, portionSubject), trimmedText(portion, portionValue); subject != value {
			portion.Problemf(schematic.Warning, codes.DocumentPortionMismatch,
				"its subject_element is %q but its subject_element_value is %q; make the two equal", subject, value)
		}
	}
	for _, equivalence := range x.file.All(equivalences.owner) {
		if name := nameOf(equivalence); !strings.EqualFold(name, "equivalence") {
			equivalence.Problemf(schematic.Warning, codes.DocumentEquivalenceName, "it is named %q; name it 'equivalence'", name)
		}
		x.checkEquivalence(equivalence)
	}
}

func (x *Index) checkEquivalence(equivalence entity.Entity) {
	fault := func(format string, args ...any) {
		equivalence.Problemf(schematic.Warning, codes.DocumentEquivalenceKind, format, args...)
	}
	d, _ := x.describeControlledDocument(schematic.Document{}, equivalence)
	definition, _, product := viewVersionProduct(equivalence.Ref(equivalentTo))
	if !product.Valid() {
		return
	}
	kind := equivalence.Ref(equivalences.attr).Ref(documentKind)
	if stated := trimmedText(kind, documentKindName); kind.Valid() && !strings.EqualFold(stated, documentTypes[d.Kind]) {
		fault("it makes its document the %s %q, but the document_type is %q; change that to '%s'", d.Kind, d.ID, stated, documentTypes[d.Kind])
	}
	if definition.Valid() && mediumOf(definition) == "" {
		fault("the definition of %q is in the context %q; name that 'digital document definition' or 'physical document definition'",
			d.ID, trimmedText(definition.Ref(viewContext), contextName))
	}
	count := 0
	for _, category := range x.referrersOf(product, categories) {
		if strings.EqualFold(nameOf(category), "document") {
			count++
		}
	}
	if count != 1 && x.budget >= 0 {
		fault("the product %q is in %d categories named 'document'; put it in exactly one product_related_product_category of that name", d.ID, count)
	}
}
