package browsertest

import (
	"fmt"
	"net/url"
	"os/exec"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/page"

	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

// fromTheMap runs a test on a file with the sheet "p-9", served and exported. It starts on the map.
func fromTheMap(t *testing.T, file string, test func(v *viewer)) {
	t.Parallel()
	servedAndOffline(t, []string{"plant.xml", file}, func(v *viewer, open func(sheet, rest string)) {
		open("p-9", "")
		v.Type("m")
		v.waitVisible(".map")
		test(v)
	})
}

// pumpFile is a P&ID with the pump P-10 on the line L-7, and a tank for each of the tags.
func pumpFile(tanks ...string) string {
	var more strings.Builder
	for i, tag := range tanks {
		fmt.Fprintf(&more, `<Equipment ID="T%d" TagName="%s" ComponentClass="Tank">
			<PolyLine NumPoints="2"><Coordinate X="%d" Y="20"/><Coordinate X="%[3]d" Y="30"/></PolyLine></Equipment>`, i, tag, 10+i%400)
	}
	return `<PlantModel><PlantInformation SchemaVersion="4.1.1" Units="mm"/>
		<Drawing Name="P-9"><Extent><Min X="0" Y="0"/><Max X="420" Y="297"/></Extent></Drawing>
		<Equipment ID="E1" TagName="P-10" ComponentClass="CentrifugalPump">
			<PolyLine NumPoints="2"><Coordinate X="100" Y="100"/><Coordinate X="120" Y="120"/></PolyLine>
			<GenericAttributes Number="3" Set="DexpiAttributes">
				<GenericAttribute Name="EquipmentDescription" Value="Насос, &lt;b&gt;" Format="string"/>
				<GenericAttribute Name="DesignShaftPower" Value="7.5" Units="kW" Format="double"/>
				<GenericAttribute Name="TagNamePrefix" Value="P" Format="string"/>
			</GenericAttributes>
			<Nozzle ID="N1" TagName="N1" ComponentClass="Nozzle">
				<PolyLine NumPoints="2"><Coordinate X="120" Y="120"/><Coordinate X="125" Y="120"/></PolyLine>
			</Nozzle>
		</Equipment>
		<PipingNetworkSystem ID="S1" TagName="L-7" ComponentClass="PipingNetworkSystem">
			<PipingNetworkSegment ID="G1" ComponentClass="PipingNetworkSegment">
				<GenericAttributes Number="1" Set="DexpiAttributes">
					<GenericAttribute Name="NominalDiameterRepresentationAssignmentClass" Value="DN 50" Format="string"/>
				</GenericAttributes>
				<CenterLine NumPoints="2"><Coordinate X="125" Y="120"/><Coordinate X="200" Y="120"/></CenterLine>
				<Connection FromID="N1"/>
			</PipingNetworkSegment>
		</PipingNetworkSystem>` + more.String() + `</PlantModel>`
}

func (v *viewer) waitRows(names ...string) {
	v.t.Helper()
	v.Wait(`[...document.querySelectorAll(".list-table:not([hidden]) tbody th")].map((cell) => cell.textContent).join() === ` + quote(strings.Join(names, ",")))
}

func TestListsSortFilterAndLeadToTheDrawing(t *testing.T) {
	fromTheMap(t, pumpFile("P-2", "-T1", "007"), func(v *viewer) {
		v.Click(".map-lists")
		v.waitRows("-T1", "007", "P-2", "P-10")
		v.Click(`.list-table button[value=kind]`)
		v.waitRows("P-10", "-T1", "007", "P-2")
		v.Click(".lists input")
		v.Type("p1")
		v.waitRows("P-10")
		v.Wait(`location.search === "?list=equipment&sort=kind&filter=p1"`)
		v.Reload()
		v.waitRows("P-10")
		v.waitText(".list-head", "1 of 4 rows")

		v.Click(".list-table tbody td")
		v.waitSheet("p-9")
		v.waitMarks("selection", "p-10")
		v.waitHidden(".lists")
		v.Back()
		v.waitRows("P-10")
		v.waitFocus(".list-table a")

		v.Click(`.list-kinds a[href$=lines]`)
		v.waitText(".list-table tbody", "L-7", "P-10 (N1)", "DN 50")
		v.Click(".list-table tbody a")
		v.waitFor(`[data-marks=trace] [data-mark=l-7]`)
	})
}

func TestListsAreFilteredAsSearchMatches(t *testing.T) {
	t.Parallel()
	v := viewSamples(t, demoDrawing)
	for filter, want := range map[string][]string{
		"psv101": {"PSV-101"}, "(PSV-101),": {"PSV-101"}, "psv-*01": {"PSV-101", "PSV-201", "PSV-401"}, "globe hv-10*": {"HV-1012", "HV-1013"},
		"dn150": {"HV-2003", "PSV-201"}, "relief dn80": {"PSV-101"}, "relief 201": {"PSV-201"},
	} {
		v.visit("/?list=valves&filter=" + url.QueryEscape(filter))
		v.waitRows(want...)
	}
	for _, filter := range []string{"DN 50", "dn50", "gate DN 50"} {
		v.visit("/?list=valves&filter=" + url.QueryEscape(filter))
		v.Wait(`((rows) => rows.length > 3 && rows.every(({cells}) => [...cells].some((cell) => cell.textContent === "DN 50")))([...document.querySelectorAll(".list-table tbody tr")])`)
	}
	for address, want := range map[string][]string{
		"instruments&filter=pi+101": {"PI-101A", "PI-101B", "PIC-101"}, "instruments&filter=pi+101a": {"PI-101A"},
		"equipment&filter=e+101": {"E-101"}, "equipment&filter=t+10": {"T-101"},
	} {
		v.visit("/?list=" + address)
		v.waitRows(want...)
	}
	v.visit("/?list=lines&filter=psv+50")
	v.waitRows("100-V-1008-A1") // which leads to 50-V-3006-A1; not 150-V-2007-A1
}

func TestAFilterTakesAWordForAKindAlthoughANameHasIt(t *testing.T) {
	fromTheMap(t, pumpFile("Pump 10 sump", "T-10"), func(v *viewer) {
		v.Type("L")
		v.Click(".lists input")
		v.Type("pump 10")
		v.waitRows("P-10", "Pump 10 sump")
	})
}

func TestAListIsDownloadedAsItIsShown(t *testing.T) {
	fromTheMap(t, pumpFile("=A1", "007"), func(v *viewer) {
		v.Type("L")
		v.Click(`.list-table button[value=name]`)
		v.waitRows("P-10", "=A1", "007")
		v.Do(`URL.createObjectURL = (blob) => { window.saved = blob; return "" }; HTMLAnchorElement.prototype.click = () => {}`)
		v.press("Save or print")
		v.Click(".menu button:nth-of-type(2)")
		got := browser.Eval[string](v.Tab, `saved.arrayBuffer().then((bytes) => new TextDecoder("utf-8", {ignoreBOM: true}).decode(bytes))`)
		want := "\uFEFFName,Kind,Description,Lines,Sheets\r\nP-10,Centrifugal pump,\"Насос, <b>\",L-7,P-9\r\n'=A1,Tank,,,P-9\r\n'007,Tank,,,P-9\r\n"
		if got != want {
			v.t.Errorf("got %q\nwant %q", got, want)
		}
	})
}

func TestALongListGrowsAsItIsScrolledAndIsPrintedWhole(t *testing.T) {
	t.Parallel()
	tags := make([]string, 400)
	for i := range tags {
		tags[i] = fmt.Sprint("T-", i+1)
	}
	v := viewFiles(t, "plant.xml", pumpFile(tags...))
	v.visit("/?list=equipment")
	v.waitFor(".list-table tbody tr")
	if count := v.count(".list-table tbody tr"); count > 200 {
		t.Errorf("%d rows were made at once", count)
	}
	v.Do(queryJS(".list-table") + ".scrollTop = 1e6")
	v.waitText(".list-table", "T-250")

	pdf := browser.Call(v.Tab, page.PrintToPDF, page.PrintToPDFParams{PreferCSSPageSize: new(true)}).Data
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("install poppler to check the printed pages")
	}
	extract := exec.Command("pdftotext", "-layout", "-", "-")
	extract.Stdin = strings.NewReader(string(pdf))
	pages := strings.Split(strings.TrimRight(string(webtest.Must(extract.Output())), "\f\n"), "\f")
	last := pages[len(pages)-1]
	for _, want := range []string{"Description", "T-400", "Equipment · 401 rows", fmt.Sprintf("Page %d of %[1]d", len(pages))} {
		if len(pages) < 2 || !strings.Contains(last, want) {
			t.Errorf("the last of %d pages lacks %q:\n%s", len(pages), want, last)
		}
	}
}

func TestAPrintedListWithRoomBreaksNoTag(t *testing.T) {
	t.Parallel()
	v := viewSamples(t, "motor-control.stp")
	v.visit("/?list=wires")
	v.waitFor(".list-table td.brief")
	v.Media("print")
	v.waitStyle(".list-table td.brief", "whiteSpace", "nowrap")
}

func TestAListFollowsSaves(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "plant.xml", pumpFile("T-1"))
	v.visit("/?list=equipment&filter=tank")
	v.waitRows("T-1")
	v.save("plant.xml", pumpFile("T-1", "T-2"))
	v.waitRows("T-1", "T-2")
}

func TestThePanelLeadsWithDesignDataAndLines(t *testing.T) {
	fromTheMap(t, pumpFile(), func(v *viewer) {
		v.Type("L")
		v.Click(".list-table tbody a")
		v.waitText("#panel_body .subject", "P-10", "Centrifugal pump", "Насос, <b>")
		v.waitText("#panel_body .design-data", "Design shaft power7.5 kW")
		v.waitText("#panel_body .port-row", "N1", "L-7", "DN 50")
		v.Wait(`((text) => text.split("N1").length === 2 && !/TagNamePrefix|CentrifugalPump/.test(text))(` + shownInPanel + ")")
		v.Click("#panel_body .fold summary")
		v.waitShown("TagNamePrefix", "7.5\u00a0kW")
		v.Click(`#panel_body .port-row .row`)
		v.waitText("#panel_body .design-data", "Nominal diameterDN 50")
		v.waitShown("NominalDiameterRepresentation") // it stays open
	})
}

func TestProblemsAreGroupedByKind(t *testing.T) {
	var connectors strings.Builder
	for i := range 9 {
		fmt.Fprintf(&connectors, `<PipeOffPageConnector ID="C%d" ComponentClass="FlowOutPipeOffPageConnector" TagName="OUT-%[1]d">
			<PolyLine NumPoints="2"><Coordinate X="300" Y="%[1]d0"/><Coordinate X="310" Y="%[1]d5"/></PolyLine></PipeOffPageConnector>`, i+1)
	}
	fromTheMap(t, strings.Replace(pumpFile(), "</PlantModel>", connectors.String()+"</PlantModel>", 1), func(v *viewer) {
		v.Type("p")
		v.waitText(".problem-kind summary", "Unlinked connector", "9")
		v.waitHidden(".problem")
		v.Click(".problem-kind summary")
		v.Click("a.problem")
		v.waitSheet("p-9")
		v.waitVisible("a.problem")
	})
}

func TestTheClassTreeOpensOnPumpsAndTanks(t *testing.T) {
	t.Parallel()
	const profile = `<Model name="Plant" uri="https://example.org/Plant">
		<Import prefix="Core" source="https://data.dexpi.org/models/2.0.0/Core.xml"/>
		<ConcreteClass name="CentrifugalPump" superTypes="/Pump"/>
		<ConcreteClass name="Tank" superTypes="/NozzleOwner"/>
		<AbstractClass name="Pump" superTypes="/NozzleOwner /ConceptualObject"/>
		<ConcreteClass name="Nozzle" superTypes="/PipingNodeOwner"/></Model>`
	served := viewFiles(t, "plant.xml", pumpFile("T-1"), "profile.xml", profile)
	exported := fileURL(t, "set.html", served.server.Get("/download/set.html").Text)
	for _, address := range []string{served.server.Origin + "/sheets/p-9", exported + "?sheet=p-9"} {
		served.Open(address)
		served.Click("#tab_classes")
		served.waitFor("[data-class]")
		got := browser.Eval[string](served.Tab, `[...document.querySelectorAll("[data-class] .row-text")].map((row) => row.textContent).join()`)
		if want := "Pump,Centrifugal pump,Tank,Nozzle,Pipe"; got != want {
			t.Errorf("the tree at %s shows %s, want %s", address, got, want)
		}
	}
}
