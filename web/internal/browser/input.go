package browser

import (
	"fmt"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// Point is a place in the viewport, in CSS pixels.
type Point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// gestureSteps is the number of moves in a drag or a touch.
const gestureSteps = 6

// towards returns where a gesture from p to q is after a number of steps.
func (p Point) towards(q Point, step int) Point {
	fraction := float64(step) / gestureSteps
	return Point{p.X + (q.X-p.X)*fraction, p.Y + (q.Y-p.Y)*fraction}
}

// Centre waits until an element is laid out and has stood still for a frame, and returns its middle.
// An HTML element is scrolled into view first.
func (tab *Tab) Centre(selector string) Point {
	tab.t.Helper()
	tab.Wait(fmt.Sprintf(`await (async (element) => {
		if (element instanceof HTMLElement) element.scrollIntoView({block: "nearest", inline: "nearest", behavior: "instant"});
		const before = JSON.stringify(element.getBoundingClientRect());
		await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
		const box = element.getBoundingClientRect();
		window.centre = {x: box.x + box.width / 2, y: box.y + box.height / 2};
		return box.width + box.height > 0 && JSON.stringify(box) === before;
	})(document.querySelector(%s))`, Quote(selector)))
	return Eval[Point](tab, "window.centre")
}

// Click clicks the middle of an element with the real mouse, so whatever covers it gets the click.
func (tab *Tab) Click(selector string, options ...chromedp.MouseOption) {
	tab.t.Helper()
	tab.ClickAt(tab.Centre(selector), options...)
}

// ClickAt moves the mouse to a point and clicks.
func (tab *Tab) ClickAt(p Point, options ...chromedp.MouseOption) {
	tab.t.Helper()
	tab.HoverAt(p)
	Run(tab, chromedp.MouseClickXY(p.X, p.Y, options...))
}

// Hover moves the mouse to the middle of an element.
func (tab *Tab) Hover(selector string) {
	tab.t.Helper()
	tab.HoverAt(tab.Centre(selector))
}

// HoverAt moves the mouse to a point.
func (tab *Tab) HoverAt(p Point) {
	tab.t.Helper()
	Call(tab, input.DispatchMouseEvent, input.DispatchMouseEventParams{Type: "mouseMoved", X: p.X, Y: p.Y})
}

// Drag moves the mouse from one point to another with the left button down.
func (tab *Tab) Drag(from, to Point) {
	tab.t.Helper()
	send := func(kind input.DispatchMouseEventType, p Point, buttons int64) {
		Call(tab, input.DispatchMouseEvent, input.DispatchMouseEventParams{Type: kind, X: p.X, Y: p.Y, Button: "left", Buttons: buttons, ClickCount: 1})
	}
	tab.HoverAt(from)
	send("mousePressed", from, 1)
	for step := 1; step <= gestureSteps; step++ {
		send("mouseMoved", from.towards(to, step), 1)
	}
	send("mouseReleased", to, 0)
}

// Wheel turns the wheel at a point; a negative delta is away from the user.
func (tab *Tab) Wheel(p Point, delta float64) {
	tab.t.Helper()
	// The library leaves a zero out of the message, and Chromium insists on both deltas.
	Call(tab, input.DispatchMouseEvent, input.DispatchMouseEventParams{Type: "mouseWheel", X: p.X, Y: p.Y, DeltaX: 1e-9, DeltaY: delta})
}

// Type presses a key for each character. Package chromedp/kb names the keys that are not characters.
func (tab *Tab) Type(keys string, modifiers ...chromedp.Modifier) {
	tab.t.Helper()
	Run(tab, chromedp.KeyEvent(keys, chromedp.KeyModifiers(modifiers...)))
}

// Tap touches a point.
func (tab *Tab) Tap(p Point) {
	tab.t.Helper()
	Run(tab, chromedp.TapXY(p.X, p.Y))
}

// Touch puts a finger on the first point of each stroke, moves them together to the second, and lifts them.
func (tab *Tab) Touch(strokes ...[2]Point) {
	tab.t.Helper()
	kind := input.DispatchTouchEventTypeTouchStart
	for step := 0; step <= gestureSteps; step++ {
		var fingers []*input.TouchPoint
		for i, stroke := range strokes {
			p := stroke[0].towards(stroke[1], step)
			fingers = append(fingers, &input.TouchPoint{X: p.X, Y: p.Y, ID: new(float64(i))})
		}
		Call(tab, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: fingers})
		kind = input.DispatchTouchEventTypeTouchMove
	}
	Call(tab, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: "touchEnd", TouchPoints: []*input.TouchPoint{}})
}
