// Package origin checks the origins of the pages that a framed viewer may talk to.
package origin

import (
	"fmt"
	"net/netip"
	"strconv"

	"offpage/internal/lazy"
)

// form matches a scheme, a host name or an IPv6 address, a port, and the slash that a browser adds to a copied address.
var form = lazy.Regexp(`^(?i:https?)://(?:[\pL\pN_-]+(?:\.[\pL\pN_-]+)*|\[([0-9A-Fa-f:.]+)\])(?::([0-9]+))?/?$`)

// Check returns an error for the first text that is not exactly one origin.
func Check(origins []string) error {
	for _, text := range origins {
		if !isOrigin(text) {
			return fmt.Errorf("%q is not an origin; give http:// or https://, a host and perhaps a port, with no path and no *, such as https://host.example", text)
		}
	}
	return nil
}

func isOrigin(text string) bool {
	match := form().FindStringSubmatch(text)
	if match == nil {
		return false
	}
	address, port := match[1], match[2]
	ip, _ := netip.ParseAddr(address)
	_, err := strconv.ParseUint(port, 10, 16)
	return (address == "" || ip.Is6()) && (port == "" || err == nil)
}
