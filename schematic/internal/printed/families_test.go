package printed_test

import "testing"

func TestFamilies(t *testing.T) {
	for _, c := range []struct {
		name  string
		pages []*page
		want  []string
	}{
		{"arrows with the name before, after or above", []*page{
			sheet("8").at(370, 20, "L1 / 9.0", 370, 23, "L2", 373, 23, "/", 375, 23, "9.0", 100, 200, "24V", 100, 203, "9.2"),
			sheet("9").at(10, 30, "8.9 / L2", 10, 33, "8.9/L1", 90, 50, "8.2 / 24V"),
		}, []string{"8 9.0 > 9 y33", "8 9.0 > 9 y30", "8 9.2 > 9 y50", "9 8.9 > 8 y23", "9 8.9/L1 > 8 y20", "9 8.2 > 8 y203"}},

		{"a stale arrow does not take its neighbour's partner", []*page{
			sheet("1").at(370, 20, "L1 /2.0", 370, 23, "L2 /2.0"), sheet("2").at(10, 20, "L1 /1.9"),
		}, []string{"1 /2.0 > 2 y20", "1 /2.0 > 2 box 0,0", "2 /1.9 > 1 y20"}},

		{"a reference that serves a bundle has no name", []*page{
			sheet("1").at(370, 20, "PE /2.0", 370, 90, "/2.1"), sheet("2").at(10, 20, "/1.9 PE", 50, 90, "/1.9"),
		}, []string{"1 /2.0 > 2 y20", "1 /2.1 > 2 y90", "2 /1.9 > 1 y20", "2 /1.9 > 1 y90"}},

		{"prefixes that are left out are the page's", []*page{
			sheet("=A+M-1/1").at(50, 50, "-K1", 50, 53, "/1.1.2", 130, 50, "=A+P-K2", 130, 53, "+P&EFS/1.1.2"),
			sheet("=A+P/1.1").at(90, 100, "-K2", 90, 150, "-K1", 200, 50, "+M-1-Q1", 200, 53, "+M-1/1.7"),
			sheet("=A+M-1/1.1").at(90, 120, "-K1"),
		}, []string{"=A+M-1/1 /1.1.2 > =A+M-1/1.1 box 90,120", "=A+M-1/1 +P&EFS/1.1.2 > =A+P/1.1 box 90,100", "=A+P/1.1 +M-1/1.7 > =A+M-1/1 box 280,0"}},

		{"contacts lead to the coil, and the rows far below it to the contacts", []*page{
			sheet("1").at(85, 150, "-K1", 105, 150, "-K2", 88, 250, "/2.3", 108, 250, "/2.3", 88, 253, "/1.2", 85, 40, "-K1", 85, 43, "/1.2"),
			sheet("2").at(130, 50, "-K2", 130, 53, "/1.2", 130, 100, "-K1", 130, 103, "/1.2"),
		}, []string{"1 /1.2 > 1 box 85,150", "1 /2.3 > 2 y103", "1 /2.3 > 2 y53", "1 /1.2 > 1 y43", "2 /1.2 > 1 box 105,150", "2 /1.2 > 1 box 85,150"}},

		{"a column with a row", []*page{
			sheet("1").at(50, 50, "-K1", 50, 53, "/2.3:D"), sheet("2").at(130, 20, "-K1", 130, 150, "-K1"),
		}, []string{"1 /2.3:D > 2 box 130,150"}},

		{"a row of a PLC overview lands on its address", []*page{
			sheet("1").at(30, 50, "I2.4", 60, 50, "/2.3", 30, 57, "I2.5", 60, 57, "/2.3"), sheet("2").at(125, 200, "I2.5", 145, 200, "I2.4"),
		}, []string{"1 /2.3 > 2 box 145,200", "1 /2.3 > 2 box 125,200"}},

		{"a row of a terminal plan lands on the terminal, not on the device", []*page{
			sheet("1").at(150, 30, "-X1", 100, 50, "-M1", 120, 50, "2", 151, 50, "1", 250, 50, "/2.3", 100, 57, "-M1", 120, 57, "1", 151, 57, "2", 250, 57, "/2.3"),
			sheet("2").at(122, 100, "-X1", 130, 100, "1", 140, 100, "2", 122, 200, "-M1", 130, 200, "2", 140, 200, "1"),
		}, []string{"1 /2.3 > 2 box 130,100", "1 /2.3 > 2 box 140,100"}},

		{"a bare number before a wire's description", []*page{
			sheet("2").at(370, 20, "3.0 0VDC 22AWG BK", 370, 30, "3.0 5VDC 22AWG R"),
			sheet("3").at(5, 40, "5VDC 22AWG R 2.9", 5, 50, "0VDC 22AWG BK 2.9"),
		}, []string{"2 3.0 > 3 y50", "2 3.0 > 3 y40", "3 2.9 > 2 y30", "3 2.9 > 2 y20"}},

		{"nameless arrows pair by wire number, and else by order", []*page{
			sheet("4").at(380, 10, "5-A0", 380, 16, "5-A0", 380, 100, "5-C0", 380, 106, "5-C0", 340, 98, "401", 340, 104, "402"),
			sheet("5").at(10, 20, "4-A9", 10, 26, "4-A9", 10, 110, "4-C9", 10, 116, "4-C9", 50, 108, "402", 50, 114, "401"),
		}, []string{
			"4 5-A0 > 5 y20", "4 5-A0 > 5 y26", "4 5-C0 > 5 y116", "4 5-C0 > 5 y110",
			"5 4-A9 > 4 y10", "5 4-A9 > 4 y16", "5 4-C9 > 4 y106", "5 4-C9 > 4 y100",
		}},

		{"labels in a chain, after a board plot, with no frame that can be read", []*page{
			new(page).at(50, 50, "Top copper"),
			new(page).at(50, 50, "SDA/2.7H", 50, 60, "+5V/2.7H"),
			new(page).at(150, 90, "SDA/3.1A", 150, 95, "+5V/1.1A"),
			new(page).at(50, 20, "SDA/2.7H"),
		}, []string{"2 SDA/2.7H > 3 y90", "2 +5V/2.7H > 3 y95", "3 SDA/3.1A > 4 y20", "3 +5V/1.1A > 2 y60", "4 SDA/2.7H > 3 y90"}},

		{"labels with no frame that can be read, and the first sheet left out", []*page{
			new(page).at(50, 50, "SDA/3.7H", 50, 60, "SCL/3.7H", 50, 70, "INT/1.2A"),
			new(page).at(150, 90, "SDA/2.1A", 150, 95, "SCL/2.1A"),
		}, []string{"1 SDA/3.7H > 2 y90", "1 SCL/3.7H > 2 y95", "1 INT/1.2A >", "2 SDA/2.1A > 1 y50", "2 SCL/2.1A > 1 y60"}},

		{"a position that nothing bears out is no sheet number", []*page{
			new(page).at(50, 50, "SDA/2.7H", 50, 70, "INT/3.2A"), new(page).at(150, 90, "SDA/1.1A"), new(page).at(50, 50, "Top copper"),
		}, []string{"1 SDA/2.7H > 2 y90", "2 SDA/1.1A > 1 y50"}},

		{"a name and prefixes in one word", []*page{
			sheet("+A/1").at(370, 20, "L1/+B/2.0"), sheet("+A/2").at(10, 20, "L1"), sheet("+B/2").at(10, 30, "+A/1.9/L1"),
		}, []string{"+A/1 L1/+B/2.0 > +B/2 y30", "+B/2 +A/1.9/L1 > +A/1 y20"}},

		{"a missing sheet is not looked for in a copy of its location", []*page{
			sheet("+A/1").at(50, 50, "-K1", 50, 53, "/2.3"), sheet("+B/1").at(50, 50, "-K1", 50, 53, "/2.3"), sheet("+B/2").at(130, 100, "-K1", 130, 103, "/1.1"),
		}, []string{"+A/1 /2.3 >", "+B/1 /2.3 > +B/2 y103", "+B/2 /1.1 > +B/1 y53"}},

		{"prefixes that both ends of a line pass over", []*page{
			sheet("+A/1").at(370, 20, "L1 /2.0"), sheet("+B/2").at(10, 30, "L1 /1.9"),
		}, []string{"+A/1 /2.0 > +B/2 y30", "+B/2 /1.9 > +A/1 y20"}},

		{"two sets in one file", []*page{
			sheet("1").at(50, 50, "-K1", 50, 53, "/2.3"), sheet("2").at(130, 100, "-K1"),
			sheet("1").at(50, 50, "-K1", 50, 53, "/2.3"), sheet("2").at(130, 200, "-K1"),
		}, []string{"1 /2.3 > 2 box 130,100", "1 /2.3 > 2 box 130,200"}},

		{"lists of pages offer each other page", []*page{
			unruled("1").at(50, 50, "MDC", 60, 50, "[1,2,3]", 50, 60, "RESET", 60, 60, "[2]", 50, 90, "GND", 60, 90, "2"),
			unruled("2").at(50, 70, "MDC", 40, 70, "[1,3]", 50, 80, "RESET [1]", 50, 90, "GND", 60, 90, "1"),
			unruled("3").at(50, 30, "MDC", 60, 30, "[1-2]"),
		}, []string{"1 [1,2,3] > 2 y70 3 y30", "1 [2] > 2 y80", "2 [1,3] > 1 y50 3 y30", "2 [1] > 1 y60", "3 [1-2] > 1 y50 2 y70"}},

		{"a device with any name, and rows far below it", []*page{
			sheet("1").at(85, 150, "ppe", 85, 250, "2-B3"), sheet("2").at(130, 50, "ppe", 130, 53, "(1-D2)"),
		}, []string{"1 2-B3 > 2 y53", "2 (1-D2) > 1 box 85,150"}},

		{"words of direction, and several references in one word", []*page{
			sheet("1").at(370, 20, "TO 2.0", 85, 150, "CR1", 85, 153, "2.3,2.5"),
			sheet("2").at(10, 40, "FROM 1.9", 130, 50, "CR1", 130, 53, "1.2", 210, 60, "CR1", 210, 63, "1.2"),
		}, []string{"1 2.0 > 2 y40", "1 2.3 > 2 y53", "1 2.5 > 2 y63", "2 1.9 > 1 y20", "2 1.2 > 1 box 85,150", "2 1.2 > 1 box 85,150"}},

		{"a kind of document that the title blocks leave out", []*page{
			sheet("+A/1").at(30, 50, "I2.4", 60, 50, "&EFS/2.3"), sheet("+A/2"), sheet("+A/2").at(145, 200, "I2.4"),
		}, []string{"+A/1 &EFS/2.3 > +A/2 box 145,200"}},

		{"a column alone is on the same page", []*page{
			sheet("1").at(85, 150, "-K1", 88, 250, ".5", 210, 40, "-K1", 210, 43, ".2", 300, 100, ".5"),
		}, []string{"1 .2 > 1 box 85,150", "1 .5 > 1 y43"}},

		{"an arrow with several references", []*page{
			sheet("1").at(370, 20, "L1 / 2.0 3.0"), sheet("2").at(10, 30, "1.9 / L1"), sheet("3").at(10, 40, "1.9 / L1"),
		}, []string{"1 2.0 > 2 y30", "1 3.0 > 3 y40", "2 1.9 > 1 y20", "3 1.9 > 1 y20"}},

		{"a page that is shown sideways", []*page{
			sheet("1").at(50, 50, "-K1", 50, 53, "/2.3"), sheet("2").at(130, 100, "-K1", 250, 100, "-K1").sideways(),
		}, []string{"1 /2.3 > 2 box 195,130"}},
	} {
		t.Run(c.name, func(t *testing.T) { wantLinks(t, link(file("set.pdf", c.pages...)), c.want...) })
	}
}

func TestLookAlikesStayText(t *testing.T) {
	lookAlikes := func(p *page) *page {
		for i, text := range []string{
			"1.04", "100.03", "I0.1", "-X1.0", "1/L1", "2/T1", "0.84", "1/1.5 A", "2.7K", "13.9.25", "1/2/25", "1:2", "1 / 2", "D[2:1]", "1.1", "2-4A",
			"Motor 1.5 kW", "2.5 mm²", "/1.1",
		} {
			p.at(45, 20+10*i, text, 205, 20+10*i, text)
		}
		return p.at(205, 240, "1.5", 205, 243, "BK")
	}
	wantLinks(t, link(file("set.pdf",
		lookAlikes(sheet("1")).at(370, 20, "L1 / 2.0", 370, 30, "L2 / 2.0"), lookAlikes(sheet("2")).at(10, 20, "1.9 / L1", 10, 30, "1.9 / L2"), sheet("1.1"),
	)), "1 2.0 > 2 y20", "1 2.0 > 2 y30", "2 1.9 > 1 y20", "2 1.9 > 1 y30")
}
