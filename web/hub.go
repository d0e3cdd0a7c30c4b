package web

import (
	"context"
	"net/http"
	"slices"
	"sync"
	"time"

	"github.com/gorilla/websocket"
)

const (
	pingInterval = 20 * time.Second // well within the minute after which proxies drop a quiet connection
	missedPings  = 3                // after which a client is dropped
	maxIncoming  = 4096             // bytes in a message from a client, which has nothing to say
)

// hub tells websocket clients of new editions. It has no queues: each client's writer wakes, looks at the
// newest state and sends the difference from what it last sent, so a slow client delays no one and skips ahead.
type hub struct {
	pingEvery time.Duration

	mu      sync.Mutex
	newest  *state
	stopped bool
	clients sync.WaitGroup
}

// state is the versions of an edition. It does not hold the set, which a stuck client would keep alive.
type state struct {
	version    string
	sheets     map[string]string
	superseded chan struct{} // closed when there is a newer state
}

// update is the message that tabs get.
type update struct {
	Version string   `json:"version"`
	Changed []string `json:"changed"` // new sheets too
	Removed []string `json:"removed"`
}

func (s *state) since(old *state) update {
	u := update{s.version, []string{}, []string{}}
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

func (e *edition) state() *state {
	s := &state{e.version, make(map[string]string, len(e.sheets)), make(chan struct{})}
	for _, v := range e.sheets {
		s.sheets[v.sheet.ID] = v.version
	}
	return s
}

func (h *hub) publish(e *edition) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.newest != nil {
		close(h.newest.superseded)
	}
	h.newest = e.state()
}

func (h *hub) state() *state {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.newest
}

// join counts a client in, unless the hub has stopped.
func (h *hub) join() bool {
	h.mu.Lock()
	defer h.mu.Unlock()
	if !h.stopped {
		h.clients.Add(1)
	}
	return !h.stopped
}

// wait returns when all clients have gone, which they do when their requests' contexts end.
func (h *hub) wait() {
	h.mu.Lock()
	h.stopped = true
	h.mu.Unlock()
	h.clients.Wait()
}

// ServeHTTP serves one client until it leaves. One that gives ?since= an older version is told at once.
func (h *hub) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if !h.join() {
		http.Error(w, "The server is stopping.", http.StatusServiceUnavailable)
		return
	}
	defer h.clients.Done()
	known := h.state()
	if since := r.URL.Query().Get("since"); since != "" && since != known.version {
		known = &state{version: since}
	}
	// The guard has checked the origin, and knows of proxies.
	upgrader := websocket.Upgrader{CheckOrigin: func(*http.Request) bool { return true }}
	conn, err := upgrader.Upgrade(w, r, nil)
	if err != nil {
		return // Upgrade has answered
	}
	ctx, hangUp := context.WithCancel(r.Context())
	var tasks sync.WaitGroup
	tasks.Go(func() {
		defer hangUp()
		h.listenForPongs(conn)
	})
	tasks.Go(func() {
		defer hangUp()
		h.keepInformed(ctx, conn, known)
	})
	<-ctx.Done()
	_ = conn.WriteControl(websocket.CloseMessage, websocket.FormatCloseMessage(websocket.CloseGoingAway, ""), time.Now().Add(stopGrace))
	_ = conn.Close() // which frees both tasks, however stuck
	tasks.Wait()
}

// listenForPongs returns when the client has gone or fallen silent.
func (h *hub) listenForPongs(conn *websocket.Conn) {
	alive := func(string) error { return conn.SetReadDeadline(time.Now().Add(missedPings * h.pingEvery)) }
	conn.SetReadLimit(maxIncoming)
	conn.SetPongHandler(alive)
	for err := alive(""); err == nil; {
		_, _, err = conn.ReadMessage()
	}
}

// keepInformed is the connection's only writer of messages. It returns when a write fails or ctx ends.
func (h *hub) keepInformed(ctx context.Context, conn *websocket.Conn, known *state) {
	ping := time.NewTicker(h.pingEvery)
	defer ping.Stop()
	for {
		newest := h.state()
		if newest.version != known.version && conn.WriteJSON(newest.since(known)) != nil {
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
