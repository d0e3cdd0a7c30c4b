package filename

import "testing"

func TestMatch(t *testing.T) {
	names := []string{"Ku\u0308hler", "kühler", "pump", "Pump", "ΟΔΟΣ"}
	for wanted, want := range map[string]int{"Kühler": 0, "ku\u0308hler": 1, "KÜHLER": -1, "Pump": 3, "PUMP": -1, "οδος": 4, "Kuhler": -1} {
		if got := Match(wanted, names); got != want {
			t.Errorf("%q: got %d, want %d", wanted, got, want)
		}
	}
}
