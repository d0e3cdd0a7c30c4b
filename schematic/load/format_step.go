package load

var stepFormat = Format{Name: "step", Title: "STEP", Extensions: []string{".stp", ".step", ".p21", ".stpz", ".p2z"}}
