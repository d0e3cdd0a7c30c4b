package server

import (
	"cmp"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"offpage/web/internal/page"
)

// guard refuses requests made by pages of other sites that are open in the user's browser.
type guard struct {
	loopback     bool     // whether only this machine can reach the listener
	mounted      bool     // whether the listener is another program's
	allowedHosts []string // from --allow-host
}

func (g guard) middleware(next echo.HandlerFunc) echo.HandlerFunc {
	setting := "--allow-host"
	if g.mounted {
		setting = "Options.AllowHosts"
	}
	return func(c echo.Context) error {
		header := c.Response().Header()
		header.Set("Content-Security-Policy", page.BasePolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "same-origin")
		switch r := c.Request(); {
		// Another site can point its own name at this machine (DNS rebinding). Its pages would then pass the origin check.
		case (g.loopback || len(g.allowedHosts) > 0 || g.mounted && namesLoopbackPort(r)) && !isLocalHost(r.Host) && !g.allowsHost(r.Host):
			return httpError(http.StatusForbidden, "This server does not answer to the host %q. Use localhost, or allow the name with %s.", r.Host, setting)
		case !g.sameOrigin(r):
			return httpError(http.StatusForbidden, "Pages from %q may not use this server. If that is your reverse proxy, allow its name with %s.", r.Header.Get("Origin"), setting)
		}
		return next(c)
	}
}

// namesLoopbackPort reports whether a request came to a loopback address, without TLS, and its Host has that address's port.
// So it is with DNS rebinding. A reverse proxy on the same machine passes on the port at which it was itself asked.
func namesLoopbackPort(r *http.Request) bool {
	local, ok := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	return ok && local.IP.IsLoopback() && r.TLS == nil && cmp.Or((&url.URL{Host: r.Host}).Port(), "80") == strconv.Itoa(local.Port)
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
	// A proxy may have replaced Host, so two other headers count as well. A page can forge neither: the browser
	// sets Sec-Fetch-Site itself, and sends X-Forwarded-Host to another origin only after a preflight, which is refused.
	forwarded, _, _ := strings.Cut(r.Header.Get("X-Forwarded-Host"), ",")
	return strings.EqualFold(origin.Host, r.Host) || g.allowsHost(origin.Host) ||
		r.Header.Get("Sec-Fetch-Site") == "same-origin" || strings.EqualFold(origin.Host, forwarded)
}

func (g guard) allowsHost(host string) bool {
	return slices.ContainsFunc(g.allowedHosts, func(allowed string) bool { return hostName(allowed) == hostName(host) })
}

// allowsUploads reports whether a request surely comes from someone at this machine.
// Behind a proxy every request looks local, so any sign of one rules uploads out.
func (g guard) allowsUploads(r *http.Request) bool {
	proxied := slices.ContainsFunc([]string{"Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-Ip", "Via"},
		func(name string) bool { return r.Header.Get(name) != "" })
	return g.loopback && len(g.allowedHosts) == 0 && !proxied
}

// hostName returns a host without its port, in lower case.
func hostName(host string) string {
	return strings.ToLower(strings.TrimSuffix((&url.URL{Host: host}).Hostname(), "."))
}

// isLocalHost reports whether a host can only mean this machine, whatever a name server says.
func isLocalHost(host string) bool {
	name := hostName(host)
	ip, err := netip.ParseAddr(name)
	return name == "localhost" || strings.HasSuffix(name, ".localhost") || err == nil && ip.IsLoopback()
}
