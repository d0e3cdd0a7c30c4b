package schematic

import (
	"offpage/schematic/internal/catalogue"
	"offpage/schematic/internal/model"
)

// Data is the product data of an element or a sheet: its attributes, and the parts, classes, documents and states that belong
// to it.
type Data = model.Data

// Attribute is a named value, such as a design pressure or the date of a sheet's approval.
type Attribute = model.Attribute

// Details lists whatever else a file says about a part, a class, a document, a state or a related thing, such as its serial
// number or its address.
type Details = model.Details

// Related is a named thing that an element or a sheet has to do with.
type Related = model.Related

// Via says whether the file states a fact of the element or sheet itself, or of something that it inherits the fact from.
type Via = model.Via

// The sources from which an element or a sheet can have a fact.
const (
	ViaOwn     = model.ViaOwn
	ViaSymbol  = model.ViaSymbol
	ViaPart    = model.ViaPart
	ViaDrawing = model.ViaDrawing
)

// Part is a product that an element stands for, such as one pump or a model of pump.
type Part = model.Part

// PartVersion is a version of a [Part].
type PartVersion = model.PartVersion

// PartView is a [PartVersion] as one discipline sees it.
type PartView = model.PartView

// ViewContext says what a [PartView] is for.
type ViewContext = model.ViewContext

// Class says that an element or a sheet belongs to a class, such as "centrifugal pump".
type Class = model.Class

// Document is a document, or a portion of one, that is assigned to an element or a sheet.
type Document = model.Document

// DocumentKind says what a [Document] is.
type DocumentKind = model.DocumentKind

// The kinds of document.
const (
	PlainDocument      = model.PlainDocument
	DocumentFile       = model.DocumentFile
	ControlledDocument = model.ControlledDocument
	DocumentVersion    = model.DocumentVersion
	DocumentDefinition = model.DocumentDefinition
)

// PossibleState is a state that a thing can be in, such as "open" or "tripped".
type PossibleState = model.PossibleState

// ObservedState is a state that a thing was, is or is expected to be in.
type ObservedState = model.ObservedState

// Ascription is a judgement that an observation shows a certain state.
type Ascription = model.Ascription

// StateRelation says that the states in To follow from, or otherwise depend on, the states in From.
type StateRelation = model.StateRelation

// Fact is one entry of a [Data], written as text so that it can be searched and compared.
type Fact = model.Fact

// Summary is what an engineer first asks about an element, in plain words.
type Summary = model.Summary

// SummaryFact is an attribute in words, such as "Nominal diameter" and "DN 50".
type SummaryFact = model.SummaryFact

// SummaryConnection is something that an element is connected to.
type SummaryConnection = model.SummaryConnection

// Catalogue is an index of a set's product data.
type Catalogue = catalogue.Catalogue

// CataloguePart is a part with every place where it is drawn, in any version.
type CataloguePart = catalogue.Part

// CatalogueClass is a node of the class tree.
type CatalogueClass = catalogue.Class

// CatalogueState is an entry of the legend for colouring by state.
type CatalogueState = catalogue.State

// Catalogue gathers the product data of all sheets.
func (s *Set) Catalogue() Catalogue { return catalogue.Of(s.Sheets) }
