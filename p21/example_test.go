package p21_test

import (
	"fmt"
	"log"

	"offpage/p21"
)

func Example() {
	file, err := p21.Parse([]byte(`ISO-10303-21;
HEADER; FILE_SCHEMA(('AUTOMOTIVE_DESIGN')); ENDSEC;
DATA;
#10=CARTESIAN_POINT('\X2\00D8\X0\ 5',(1.5,-2.));
#20=DIRECTION('',(1.,));
#30=VERTEX_POINT('',#10);
ENDSEC;
END-ISO-10303-21;`), p21.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for instance := range file.All() {
		if instance.Keyword() != "VERTEX_POINT" {
			continue
		}
		number, _ := instance.Parameters(0).At(1).Ref()
		if point, ok := file.Lookup(number); ok {
			name, _ := point.Parameters(0).At(0).Text()
			x, _ := point.Parameters(0).At(1).At(0).Float()
			fmt.Println(name, "on line", point.Line(), "has x =", x)
		}
	}
	for _, e := range file.Errors {
		fmt.Println(e)
	}
	// Output:
	// Ø 5 on line 4 has x = 1.5
	// line 5: #20: expected a value ($ for none) but found "));"; correct the record or export the file again
}
