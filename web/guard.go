package web

import (
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"
)

// guard keeps other sites' pages, which the user's browser also runs, away from the server.
type guard struct {
	loopback bool
	hosts    []string
}

func (g guard) middleware(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		header := c.Response().Header()
		header.Set("Content-Security-Policy", basePolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "same-origin")
		switch r := c.Request(); {
		// A foreign name that resolves to this machine would make its site's pages same-origin.
		case (g.loopback || len(g.hosts) > 0) && !isLocal(r.Host) && !g.allows(r.Host):
			return refuse(http.StatusForbidden, "This server does not answer to the host %q. Use localhost, or allow the name with --allow-host.", r.Host)
		case !g.sameOrigin(r):
			return refuse(http.StatusForbidden, "Pages from %q may not use this server. If that is your reverse proxy, allow its name with --allow-host.", r.Header.Get("Origin"))
		}
		return next(c)
	}
}

// sameOrigin reports whether a request comes from one of the viewer's own pages, or from no page.
func (g guard) sameOrigin(r *http.Request) bool {
	if len(r.Header.Values("Origin")) == 0 {
		return true
	}
	origin, err := url.Parse(r.Header.Get("Origin"))
	if err != nil || origin.Host == "" {
		return false
	}
	// A proxy may have replaced Host. No page can forge these two headers: a browser sets the first itself,
	// and sends the second to another origin only after a preflight, which is refused here.
	forwarded, _, _ := strings.Cut(r.Header.Get("X-Forwarded-Host"), ",")
	return strings.EqualFold(origin.Host, r.Host) || g.allows(origin.Host) ||
		r.Header.Get("Sec-Fetch-Site") == "same-origin" || strings.EqualFold(origin.Host, forwarded)
}

func (g guard) allows(host string) bool {
	return slices.ContainsFunc(g.hosts, func(allowed string) bool { return hostName(allowed) == hostName(host) })
}

// takesUploads reports whether the request is from this machine's user. Behind a proxy, anyone's looks local.
func (g guard) takesUploads(r *http.Request) bool {
	proxied := slices.ContainsFunc([]string{"Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-Ip", "Via"},
		func(name string) bool { return r.Header.Get(name) != "" })
	return g.loopback && len(g.hosts) == 0 && !proxied
}

// hostName returns a host without its port, in lower case.
func hostName(host string) string {
	return strings.ToLower(strings.TrimSuffix((&url.URL{Host: host}).Hostname(), "."))
}

// isLocal reports whether a host can only mean this machine, whatever a name server says.
func isLocal(host string) bool {
	name := hostName(host)
	ip, err := netip.ParseAddr(name)
	return name == "localhost" || strings.HasSuffix(name, ".localhost") || err == nil && ip.IsLoopback()
}
