package browsertest

import (
	"os"
	"strings"
	"testing"

	"offpage/web/internal/webtest"
)

func demoFile(name string) []string {
	return []string{name, string(webtest.Must(os.ReadFile(webtest.ProjectPath("samples/" + name))))}
}

func TestADevicesCardLeadsToItsFarEndsAndItsCoil(t *testing.T) {
	servedAndOffline(t, demoFile("transfer-pump.qet"), func(v *viewer, open func(sheet, rest string)) {
		open("transfer-pump-2", "#2m1")
		v.waitText(".card-terminal:has(a[href$='#3k1'])", "U1", "204", "X1:1 → 3K1:2", "2-D4")
		v.Click(".card-end[href$='#3k1']")
		v.waitMarks("selection", "3k1")
		v.waitText("#panel_body", "Coil and contacts", "3-F5", "A1, A2", "13, 14")
		v.Screenshot("card")
		v.Click("#panel_body .row:has(.icon-coil)")
		v.waitSheet("transfer-pump-3")
		v.Click(".card-terminal > a")
		v.waitText(".trace-bar", "303")
	})
}

func TestACardFollowsASaveOfAnotherSheet(t *testing.T) {
	t.Parallel()
	file := demoFile("transfer-pump.qet")
	v := viewFiles(t, file...)
	v.visit("/sheets/transfer-pump-2#2q2")
	v.waitText("#panel_body", "1Q1:2")
	v.save(file[0], strings.ReplaceAll(file[1], "1Q1", "1Q7"))
	v.waitText("#panel_body", "1Q7:2")
}

func TestTheSTEPCircuitHasCards(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, demoFile("motor-control.stp")...)
	v.visit("/")
	v.Type("/m1\r")
	v.waitText("#panel_body", "Terminals", "W1:U", "XT2:1 → KK1:1-2")
	v.Screenshot("card-step")
}

func TestAGridReferenceLeadsToItsCell(t *testing.T) {
	servedAndOffline(t, demoFile("transfer-pump.qet"), func(v *viewer, open func(sheet, rest string)) {
		open("transfer-pump-1", "")
		v.Type("/2-f4")
		v.waitText("#search_result_0", "2-F4", "cell")
		v.Type("\r")
		v.waitSheet("transfer-pump-2")
		v.waitVisible("[data-marks=selection] > *")
		v.Screenshot("cell")
	})
}

func TestDevicesWithoutATagAreFoldedAway(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, demoFile("transfer-pump.qet")...)
	v.visit("/?list=devices")
	v.waitText(".list-head", "that have a tag")
	v.Wait(`!document.querySelector(".list-table").textContent.includes("Earth")`)
	v.Screenshot("devices-folded")
	v.Click(".list-head > button")
	v.waitText(".list-table", "No tag", "Earth")
}
