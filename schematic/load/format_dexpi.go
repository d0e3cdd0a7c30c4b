package load

var dexpiFormat = Format{Name: "dexpi", Title: "DEXPI", Extensions: []string{".xml", ".dexpi"}}
