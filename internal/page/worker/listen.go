//go:build js && wasm

package main

import (
	"context"
	"time"
)

const (
	// listenInterval trades how soon Stop is heard against the time spent in pauses.
	listenInterval = 200 * time.Millisecond
	// pause is a wait long enough for Go to find nothing to run, and so return to the worker's event loop.
	pause = time.Millisecond
)

// listeningContext lets the worker hear Stop during a search.
//
// Go returns to the event loop only when every goroutine waits, and a page that
// is opened from a file cannot share memory with its worker. But the engines ask
// their context for its error many times a second, so this one waits there now and then.
type listeningContext struct {
	context.Context
	lastPause time.Time
	// progress is the latest sentence that the page has not been sent.
	progress string
}

func newListeningContext(parent context.Context) *listeningContext {
	return &listeningContext{Context: parent, lastPause: time.Now()}
}

func (c *listeningContext) Err() error {
	c.listen()
	return c.Context.Err()
}

// showProgress sends the sentence at the next pause, so that quick improvements do not flood the page.
func (c *listeningContext) showProgress(sentence string) {
	c.progress = sentence
	c.listen()
}

func (c *listeningContext) listen() {
	if time.Since(c.lastPause) < listenInterval {
		return
	}
	if c.progress != "" {
		post(map[string]any{"progress": c.progress})
		c.progress = ""
	}
	time.Sleep(pause)
	c.lastPause = time.Now()
}
