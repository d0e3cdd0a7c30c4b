package demo

import (
	"slices"

	"offpage/samples/internal/ap221"
	"offpage/samples/internal/draft"
)

// individuals returns the things with the tags. The symbols with each tag, in all revisions, stand for that thing.
func (d *drawing) individuals(tags ...string) (list []ap221.Individual) {
	for _, tag := range tags {
		list = append(list, d.Individual(tag, "1", d.findByTag(tag)...))
	}
	return list
}

// describeMotors gives the motors their part, and returns its version. Both drawings use it, because they show the same motors.
func (d *drawing) describeMotors(motors ...ap221.Individual) ap221.Ref {
	version := d.Version(d.Part("IM-100L-2", "Induction motor, 3 kW, 400 V"), "1", "")
	d.View(version, "electrical", "design", "electrical engineering")
	d.BuildToVersion(version, motors...)
	d.Classify(d.LibraryClass("flameproof", "IEC 60079-1", "Ex db", "explosion protected"), "type of protection", motors...)
	return version
}

func (d *drawing) describeEquipment() {
	pump := d.Part("CP-50-160", "End-suction centrifugal pump")
	single, double := d.Version(pump, "2", "Single mechanical seal"), d.Version(pump, "3", "Double mechanical seal")
	for _, version := range []ap221.Ref{single, double} {
		d.AddContext(d.View(version, "hydraulic", "design", "process design"), "operation", "performance monitoring")
		d.View(version, "spares", "maintenance", "mechanical maintenance")
	}
	bottoms := d.findByTag("P-201") // revision B gives it the better seal
	before, after := d.Individual("P-201", "1", bottoms[0]), d.Individual("P-201", "2", bottoms[1])
	others := d.individuals("P-101A", "P-101B", "P-301A", "P-301B")
	d.BuildToVersion(single, before)
	d.BuildToVersion(double, append(others, after)...)
	d.BuildToPart(d.Part("CP-32-125", "Close-coupled centrifugal pump"), d.individuals("P-401")...)

	dataSheet := d.File(dataSheetPath, "Pump data sheet", "digital")
	d.Attach(dataSheet, "description", pump)
	d.AttachPortion(dataSheet, "Performance curve", "behavior", d.findByTag("P-101A", "P-101B")...)
	d.Attach(d.Document("OM-2207", "Installation and maintenance manual", "4", ""), "mandatory", double)
	d.Attach(d.Document("WI-031", "Starting a centrifugal pump", "", ""), "mandatory", d.Definition(&draft.Pump.Symbol))
	d.Classify(d.LibraryClass("end-suction pump", "ISO 2858", "65-50-160", "centrifugal pump"), "dimensions", append(others, before, after)...)
	motor := d.describeMotors(d.individuals("M-101A", "M-101B", "M-201", "M-301A", "M-301B")...)
	d.Attach(d.File("Cabinet 4, folder 12", "Motor test certificate", "physical"), "informative", motor)

	valve := d.Version(d.Part("GV-40-EP", "Globe control valve, DN 40, equal percentage"), "1", "")
	d.View(valve, "sizing", "design", "instrumentation")
	controlValves := d.individuals("FV-101", "FV-202", "LV-201", "LV-301")
	d.BuildToVersion(valve, controlValves...)
	d.AddProperty("Nominal diameter", "DN 40", controlValves...)
	d.BuildToPart(d.Part("DP-200", "Differential pressure transmitter"), d.individuals("FT-101", "FT-202", "FT-203", "FT-301", "FT-402")...)

	d.Classify(d.Class("safety critical", "critical item"), "criticality", d.individuals("PSV-101", "PSV-201", "PSV-401", "I-101", "LT-101", "FA-401")...)
	d.Classify(d.Class("production critical", "critical item"), "criticality", append(d.individuals("E-201", "E-301"), before, after)...)
	d.Attach(d.Document("RV-4100", "Relief valve register", "2", "digital"), "mandatory", d.findByTag("PSV-101", "PSV-201", "PSV-401")...)
	d.Attach(d.Document("MD-4201", "Column mechanical drawing", "D", "physical"), "description", d.findByTag("C-201")...)

	const steel = "Stainless steel 304L"
	d.describeDesign("Stainless steel 316", "16 barg", "150 °C", slices.Concat(others, d.individuals("P-401"), []ap221.Individual{before, after})...)
	d.describeDesign(steel, "0.5 barg", "65 °C", d.individuals("T-101")...)
	d.describeDesign(steel, "6 barg, 6 barg", "150 °C", d.individuals("E-101")...)
	d.describeDesign(steel, "4 barg (also full vacuum)", "150 °C", d.individuals("C-201")...)
	d.describeDesign(steel, "8 barg, 6 barg", "180 °C", d.individuals("E-201")...)
	d.describeDesign(steel, "4 barg, 8 barg", "150 °C", d.individuals("E-301")...)
	d.describeDesign(steel, "4 barg (also full vacuum)", "120 °C", d.individuals("V-301")...)
	d.describeDesign(steel, "10 barg", "120 °C", d.individuals("E-302")...)
	d.describeDesign("Carbon steel", "3.5 barg", "150 °C", d.individuals("V-401")...)
}

// describeStates records the events of one morning: a blocked strainer made feed pump A cavitate and trip, and pump B took over.
func (d *drawing) describeStates() {
	pump := d.Definition(&draft.Pump.Symbol)
	d.AllowStates(pump, "operating mode", "in service", "standby", "under maintenance")
	d.AllowStates(pump, "possible fault", "cavitating", "tripped")
	d.AllowStates(d.Definition(&draft.Strainer.Symbol), "possible fault", "fouled")
	d.AllowStates(d.Definition(&draft.Exchanger.Symbol), "possible fault", "fouled")
	d.Transition("standby", "start", "in service")
	d.Transition("in service", "suction starved", "cavitating")
	d.Transition("cavitating", "leads to", "tripped")
	d.Transition("tripped", "isolate", "under maintenance")

	observe := func(tag, role, name, description string, ascribed ...string) ap221.Ref {
		return d.Observe(d.findByTag(tag), ap221.Observation{Name: name, Description: description, Role: role, Ascribed: ascribed})
	}
	blocked := observe("ST-101A", "inspection", "high pressure drop", "0.6 bar at 05:50; 0.1 bar when clean", "fouled")
	noise := observe("P-101A", "inspection", "rattling noise", "Heard on the 06:00 round", "worn bearing", "cavitating")
	trip := observe("P-101A", "control system event", "stopped on overload", "06:42", "tripped")
	start := observe("P-101B", "control system event", "started in place of P-101A", "06:44", "in service")
	repair := d.Observe(d.findByTag("P-101A"), ap221.Observation{
		Name: "seal inspection", Description: "Planned for the day shift", Role: "maintenance plan", Predicted: true, Ascribed: []string{"under maintenance"},
	})
	d.Cause(blocked, noise)
	d.Cause(noise, trip)
	d.Sequence(trip, start)
	d.Sequence(trip, repair)

	observe("E-101", "performance monitoring", "duty 18% below design", "Falling over six weeks", "fouled")
	observe("LV-301", "work permit", "on bypass", "Positioner being replaced", "under maintenance")
	for _, tag := range []string{"P-301B", "P-401"} {
		observe(tag, "inspection", "ready to start", "06:00 round", "standby")
	}
	for _, tag := range []string{"T-101", "FV-101", "C-201", "E-201", "P-201", "E-301", "V-301", "P-301A", "E-302", "V-401"} {
		observe(tag, "inspection", "normal", "06:00 round", "in service")
	}
}
