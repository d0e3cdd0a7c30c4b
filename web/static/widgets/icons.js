import { svg } from "../util/dom.js";

/** @type {(x: number, y: number, r: number) => string} */
const ring = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

const frame = "M4.5 3.5h11a2 2 0 0 1 2 2v9a2 2 0 0 1-2 2h-11a2 2 0 0 1-2-2v-9a2 2 0 0 1 2-2z";
const page = "M11.5 2.5H6A1.5 1.5 0 0 0 4.5 4v12A1.5 1.5 0 0 0 6 17.5h8a1.5 1.5 0 0 0 1.5-1.5V6.5zv4h4";

// Each icon is one stroked path on a grid of 20 by 20.
const paths = {
	arrow: "M4 10h12M11 5l5 5-5 5",
	back: "M16 10H4M9 5l-5 5 5 5",
	bin: "M3.5 5.5h13M7.5 5.5V3h5v2.5M5.5 5.5l.7 11.5h7.6l.7-11.5",
	check: "M4.5 10.5l3.5 3.5 7.5-8",
	close: "M5.5 5.5l9 9M14.5 5.5l-9 9",
	comment: "M5 3.5h10a2 2 0 0 1 2 2v6.5a2 2 0 0 1-2 2H8l-5 3.5v-12a2 2 0 0 1 2-2z",
	coil: "M3.5 7h13v6h-13zM10 2.5V7M10 13v4.5",
	compare: "M7.5 7.5v-4h10v9h-5M2.5 7.5h10v9h-10z",
	connector: "M2.5 6h10.5l4.5 4-4.5 4H2.5z",
	contact: "M2 13h4l8-5.5M14 13h4",
	contrast: `${ring(10, 10, 7)}M10 3v14M11.2 3.3v13.4M12.4 3.6v12.8M13.6 4.2v11.6M14.8 5v10M16 6.6v6.8`,
	copy: "M7.5 7.5h9v9h-9zM12.5 7.5v-4h-9v9h4",
	device: "M5.5 5.5h9v9h-9zM2 10h3.5M14.5 10H18",
	down: "M5.5 8l4.5 4.5L14.5 8",
	download: "M10 3v9.5M6 9l4 4 4-4M3.5 14v1.5A1.5 1.5 0 0 0 5 17h10a1.5 1.5 0 0 0 1.5-1.5V14",
	element: "M3 6l14 8V6L3 14z",
	error: `${ring(10, 10, 7.5)}M7.5 7.5l5 5M12.5 7.5l-5 5`,
	external: "M11.5 3.5h5v5M16.5 3.5L9.5 10.5M14.5 12v4.5h-11v-11H8",
	file: page,
	fit: "M3.5 7.5v-4h4M12.5 3.5h4v4M16.5 12.5v4h-4M7.5 16.5h-4v-4",
	fuse: "M5 7h10v6H5zM2 10h16",
	gauge: "M4.3 16a7.5 7.5 0 1 1 11.4 0zM10 12l3-4.5M6 10.5v.01M8.5 7v.01",
	help: `${ring(10, 10, 7.5)}M7.8 8a2.2 2.2 0 1 1 3.2 2c-.7.4-1 .8-1 1.5M10 14v.01`,
	highlighter: "M6 10.5l7-7.5 4 4-7.5 7zM6 10.5l-2.5 4.5h4l2-1M3 18h14",
	history: "M3.2 11a7 7 0 1 0 1-4.7M3.5 3v3.5H7M10 6.5v4l2.5 1.5",
	lamp: `${ring(10, 10, 6.5)}M5.4 5.4l9.2 9.2M14.6 5.4l-9.2 9.2`,
	layers: "M10 3l7.5 4-7.5 4-7.5-4zM2.5 10.5l7.5 4 7.5-4M2.5 13.8l7.5 4 7.5-4",
	left: "M12 5l-5 5 5 5",
	link: "M8.5 11.5l3-3M9 6l1.5-1.5a3.5 3.5 0 0 1 5 5L14 11M11 14l-1.5 1.5a3.5 3.5 0 0 1-5-5L6 9",
	list: `${frame}M7.5 3.5v13`,
	map: "M3.5 3.5h5v5h-5zM11.5 3.5h5v5h-5zM3.5 11.5h5v5h-5zM11.5 11.5h5v5h-5z",
	minus: "M4.5 10h11",
	motor: `${ring(10, 10, 7.5)}M6.8 13V7l3.2 4 3.2-4v6`,
	network: `${ring(4.5, 10, 2)}${ring(15.5, 4.5, 2)}${ring(15.5, 15.5, 2)}M6.5 10H10M13.5 4.5H10v11h3.5`,
	note: `${ring(10, 10, 7.5)}M10 9.5V14M10 6.5v.01`,
	panel: `${frame}M12.5 3.5v13`,
	pin: `M10 17.5c-3.5-3.5-5.5-6.5-5.5-9.5a5.5 5.5 0 0 1 11 0c0 3-2 6-5.5 9.5z${ring(10, 8, 1.8)}`,
	plc: "M2.5 6.5h15v7h-15zM6 3v3.5M10 3v3.5M14 3v3.5M6 13.5V17M10 13.5V17M14 13.5V17",
	plus: "M4.5 10h11M10 4.5v11",
	print: "M5.5 7.5V3h9v4.5M5.5 14.5h-3v-7h15v7h-3M5.5 11.5h9V17h-9z",
	right: "M8 5l5 5-5 5",
	search: `${ring(9, 9, 5.5)}M13 13l4 4`,
	sheet: "M2.5 4.5h15v11h-15zM10.5 15.5v-3h7",
	split: "M2.5 4.5h6v11h-6zM11.5 4.5h6v11h-6z",
	table: `${frame}M2.5 8h15M2.5 12.3h15M8 8v8.5`,
	tag: "M3 3h6.5l7.5 7.5-6.5 6.5L3 9.5zM6.5 6.5v.01",
	terminal: `${ring(10, 10, 3)}M2 10h5M13 10h5`,
	text: "M4.5 6V4h11v2M10 4v12M7.5 16h5",
	trace: `${ring(4, 15, 2)}${ring(16, 5, 2)}M6 15h4V5h4`,
	"true-size": "M3.5 7L6 5v10M13 7l2.5-2v10M10 8.5v.01M10 12.5v.01",
	unlinked: "M8 6H2.5v8H6M12.5 6h.5l4.5 4-4.5 4h-2.5M11 3.5l-3.5 13",
	upload: "M10 13V3.5M6 7l4-4 4 4M3.5 14v1.5A1.5 1.5 0 0 0 5 17h10a1.5 1.5 0 0 0 1.5-1.5V14",
	warning: "M10 3l7.8 13.5H2.2zM10 8.2v3.8M10 14.2v.01",
};

/** @typedef {keyof typeof paths} IconName */

/** @type {Record<string, IconName>} */
const deviceIcons = {
	coil: "coil",
	relay: "coil",
	contact: "contact",
	switch: "contact",
	breaker: "contact",
	fuse: "fuse",
	lamp: "lamp",
	motor: "motor",
	plc: "plc",
	conductor: "terminal",
};

/** @param {string} [deviceClass] */
export const deviceIcon = (deviceClass = "") => deviceIcons[deviceClass] ?? "device";

/** @type {(element?: {role?: string, class?: string} | null) => IconName} */
export function elementIcon(element) {
	if (element?.role === "terminal") return "terminal";
	return element?.role === "device" ? deviceIcon(element.class) : "element";
}

/**
 * Makes a decorative icon in the colour of the text around it.
 * @param {IconName} name
 */
export function icon(name) {
	return svg(
		"svg",
		{ class: `icon icon-${name}`, viewBox: "0 0 20 20", "aria-hidden": "true" },
		svg("path", { d: paths[name] }),
	);
}
