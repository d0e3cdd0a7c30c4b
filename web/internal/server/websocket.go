package server

import (
	"context"
	"net/http"
	"slices"
	"sync"
	"time"

	"github.com/gorilla/websocket"

	"offpage/web/internal/snapshot"
)

const (
	defaultPingInterval = 20 * time.Second       // proxies drop a connection that is quiet for a minute
	maxMissedPings      = 3                      // a client that misses this many is dropped
	maxIncomingBytes    = 4096                   // clients have no reason to send messages
	closeTimeout        = 500 * time.Millisecond // for sending a client the close message
)

// hub tells websocket clients about new snapshots. It has no queues. Each client has a goroutine that wakes on a change
// and sends the difference between the newest versions and those that it last sent. So a slow client delays no one:
// if snapshots 2, 3 and 4 are published while it is stuck at 1, its next message takes it from 1 to 4.
type hub struct {
	pingInterval time.Duration
	stopping     chan struct{} // closed to disconnect all clients

	mu      sync.Mutex
	newest  *versions
	stopped bool
	clients sync.WaitGroup
}

// versions holds the versions of a snapshot. It does not refer to the set, so a stuck client cannot keep that in memory.
type versions struct {
	set        string
	sheets     map[string]string // by id
	review     string            // its revision; empty without a review file
	superseded chan struct{}     // closed when newer versions are published
}

// update is the message that is sent to tabs.
type update struct {
	Version string   `json:"version"`
	Changed []string `json:"changed"` // includes new sheets
	Removed []string `json:"removed"`
	Review  string   `json:"review,omitempty"`
}

func (s *versions) updateSince(old *versions) update {
	u := update{s.set, []string{}, []string{}, s.review}
	for id, version := range s.sheets {
		if old.sheets[id] != version {
			u.Changed = append(u.Changed, id)
		}
	}
	for id := range old.sheets {
		if s.sheets[id] == "" {
			u.Removed = append(u.Removed, id)
		}
	}
	slices.Sort(u.Changed)
	slices.Sort(u.Removed)
	return u
}

func versionsOf(snap *snapshot.Snapshot) *versions {
	s := &versions{snap.Version, make(map[string]string, len(snap.Sheets)), "", make(chan struct{})}
	for _, sheet := range snap.Sheets {
		s.sheets[sheet.ID] = sheet.Version
	}
	return s
}

func (h *hub) publish(snap *snapshot.Snapshot) {
	h.mu.Lock()
	defer h.mu.Unlock()
	next := versionsOf(snap)
	if h.newest != nil {
		next.review = h.newest.review
		close(h.newest.superseded)
	}
	h.newest = next
}

// publishReview follows a call of publish.
func (h *hub) publishReview(revision string) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if old := h.newest; old.review != revision {
		close(old.superseded)
		h.newest = &versions{old.set, old.sheets, revision, make(chan struct{})}
	}
}

func (h *hub) newestVersions() *versions {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.newest
}

// addClient counts a new client and returns true, unless the hub has stopped.
func (h *hub) addClient() bool {
	h.mu.Lock()
	defer h.mu.Unlock()
	if !h.stopped {
		h.clients.Add(1)
	}
	return !h.stopped
}

func (h *hub) stopAndWait() {
	h.mu.Lock()
	if !h.stopped {
		close(h.stopping)
	}
	h.stopped = true
	h.mu.Unlock()
	h.clients.Wait()
}

// ServeHTTP serves one client until it leaves. If ?since= is not the newest version, or there is a review file,
// it gets an update at once.
func (h *hub) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if !h.addClient() {
		http.Error(w, "The server is stopping.", http.StatusServiceUnavailable)
		return
	}
	defer h.clients.Done()
	newest := h.newestVersions()
	known := &versions{set: newest.set, sheets: newest.sheets}
	if since := r.URL.Query().Get("since"); since != "" && since != known.set {
		known = &versions{set: since}
	}
	// The guard has already checked the origin. Unlike the library's own check, it allows for proxies.
	upgrader := websocket.Upgrader{CheckOrigin: func(*http.Request) bool { return true }}
	conn, err := upgrader.Upgrade(w, r, nil)
	if err != nil {
		return // Upgrade has sent the error
	}
	ctx, disconnect := context.WithCancel(r.Context())
	var tasks sync.WaitGroup
	tasks.Go(func() {
		defer disconnect()
		h.listenForPongs(conn)
	})
	tasks.Go(func() {
		defer disconnect()
		h.sendUpdates(ctx, conn, known)
	})
	select {
	case <-ctx.Done():
	case <-h.stopping:
	}
	_ = conn.WriteControl(websocket.CloseMessage, websocket.FormatCloseMessage(websocket.CloseGoingAway, ""), time.Now().Add(closeTimeout))
	_ = conn.Close() // this ends both goroutines, even if they are blocked
	tasks.Wait()
}

// listenForPongs returns when the client has gone or fallen silent.
func (h *hub) listenForPongs(conn *websocket.Conn) {
	extendDeadline := func(string) error { return conn.SetReadDeadline(time.Now().Add(maxMissedPings * h.pingInterval)) }
	conn.SetReadLimit(maxIncomingBytes)
	conn.SetPongHandler(extendDeadline)
	for err := extendDeadline(""); err == nil; {
		_, _, err = conn.ReadMessage()
	}
}

// sendUpdates sends a client updates and pings until a write fails or ctx ends.
// A connection allows only one writer of messages, and this is it.
func (h *hub) sendUpdates(ctx context.Context, conn *websocket.Conn, known *versions) {
	ping := time.NewTicker(h.pingInterval)
	defer ping.Stop()
	for {
		newest := h.newestVersions()
		if (newest.set != known.set || newest.review != known.review) && conn.WriteJSON(newest.updateSince(known)) != nil {
			return
		}
		known = newest
		select {
		case <-ctx.Done():
			return
		case <-known.superseded:
		case <-ping.C:
			if conn.WriteMessage(websocket.PingMessage, nil) != nil {
				return
			}
		}
	}
}
