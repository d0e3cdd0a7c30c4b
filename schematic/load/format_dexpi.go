package load

import (
	"offpage/schematic"
	"offpage/schematic/dexpi"
)

var dexpiFormat = adapter{
	Format: Format{Name: "dexpi", Title: "DEXPI", Extensions: []string{".xml", ".dexpi"}},
	detect: func(head []byte) bool { return dexpi.Detect(head) != dexpi.NotDEXPI },
	read:   readDEXPI,
	libraries: &libraryAdapter{
		detect:       func(data []byte) bool { return dexpi.Detect(data) == dexpi.Library },
		read:         readDEXPIProfile,
		aloneMessage: "this is a DEXPI 2.0 library, which has no sheet; give it together with the drawings that use it",
	},

	exportAs: "DEXPI XML",
	xmlKind:  "a DEXPI P&ID",
}

func readDEXPI(r *readRequest) *schematic.File {
	return dexpi.Read(r.path, r.data, dexpi.Options{Encoding: r.encoding, Profiles: librariesOf[*dexpi.Profile](r)})
}

func readDEXPIProfile(r *readRequest) (*schematic.File, *library) {
	profile, file := dexpi.ReadProfile(r.path, r.data, dexpi.Options{Encoding: r.encoding})
	if profile == nil {
		return file, nil
	}
	return file, &library{profile}
}
