// Prints the seconds that web-ifc takes to index a file that is already in memory, a line for each run.
// Usage: node web-ifc.mjs FILE RUNS
import { readFileSync } from "node:fs";
import { IfcAPI } from "web-ifc";

const [path, runs] = process.argv.slice(2);
// It opens IFC alone, but its index pass does not look at entity names.
const text = readFileSync(path, "latin1").replace(/FILE_SCHEMA\s*\([^;]*;/, "FILE_SCHEMA(('IFC4'));");
const bytes = Buffer.from(text, "latin1");

const api = new IfcAPI();
await api.Init();
for (let run = 0; run < Number(runs); run++) {
	const start = performance.now();
	const model = api.OpenModel(bytes);
	const seconds = (performance.now() - start) / 1000;
	if (model < 0 || api.GetMaxExpressID(model) === 0) throw new Error(`web-ifc did not read ${path}`);
	console.log(seconds);
	api.CloseModel(model);
}
