package web

import (
	"errors"
	"fmt"
	"net"
	"os"
	"strconv"
	"syscall"
)

// portsToTry is how many of the following ports [Listen] tries before it takes any free one.
const portsToTry = 100

// Listen opens a TCP address. If its port is taken, Listen uses the next free one. But if explicit is true,
// meaning that the user asked for that very port, it returns an error that says what to do.
func Listen(addr string, explicit bool) (net.Listener, error) {
	host, portName, err := net.SplitHostPort(addr)
	if err != nil {
		return nil, fmt.Errorf("%q is not HOST:PORT, such as 127.0.0.1:8080", addr)
	}
	l, err := net.Listen("tcp", addr)
	if port, _ := strconv.Atoi(portName); err != nil && !explicit {
		for next := port + 1; next <= port+portsToTry && err != nil; next++ {
			l, err = net.Listen("tcp", net.JoinHostPort(host, strconv.Itoa(next)))
		}
		if err != nil {
			l, err = net.Listen("tcp", net.JoinHostPort(host, "0"))
		}
	}
	const windowsAddressInUse = syscall.Errno(10048)
	switch {
	case err == nil:
		return l, nil
	case errors.Is(err, syscall.EADDRINUSE) || errors.Is(err, windowsAddressInUse):
		return nil, fmt.Errorf("port %s is already in use, so %s cannot be served; stop the program that has it, or ask for another port (0 is any free one)", portName, addr)
	case errors.Is(err, os.ErrPermission):
		return nil, fmt.Errorf("no permission to listen on %s; ask for a port above 1023", addr)
	}
	return nil, fmt.Errorf("cannot listen on %s; give an address of this machine and a port up to 65535: %w", addr, err)
}

// IsLoopback reports whether only this machine can reach the listener.
// If not, anyone who reaches it can read the set, and the server takes no uploads.
func IsLoopback(l net.Listener) bool {
	addr, ok := l.Addr().(*net.TCPAddr)
	return ok && addr.IP.IsLoopback()
}

// URL returns the address at which a browser on this machine finds the server, once it serves on l.
func (s *Server) URL(l net.Listener) string {
	host := l.Addr().String()
	if addr, ok := l.Addr().(*net.TCPAddr); ok && addr.IP.IsUnspecified() {
		host = net.JoinHostPort("127.0.0.1", strconv.Itoa(addr.Port))
	}
	return "http://" + host + s.server.HomePath()
}
