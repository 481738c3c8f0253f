//go:build js && wasm

// Command worker is the program that the page runs in a web worker. It carries
// messages between web/solver.js and package session.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"syscall/js"

	"github.com/goegcc/go-egcc/internal/page/session"
	"github.com/goegcc/go-egcc/internal/system/version"
)

// mostWaiting is far more requests than the page has under way: it sends one of each kind at a time.
const mostWaiting = 64

// request is a message from the page, with the context that Stop ends.
type request struct {
	ctx     context.Context
	message js.Value
}

// inbox takes in messages on the worker's event loop, where nothing may block.
type inbox struct {
	requests chan request
	// ctx is for all requests until the next Stop.
	ctx  context.Context
	stop context.CancelFunc
}

func main() {
	in := &inbox{requests: make(chan request, mostWaiting)}
	in.ctx, in.stop = context.WithCancel(context.Background())
	js.Global().Set("onmessage", js.FuncOf(in.receive))
	var current session.Session
	for next := range in.requests {
		reply, err := answer(&current, next)
		if err != nil {
			reply = map[string]any{"error": err.Error()}
		}
		post(reply)
	}
}

func (in *inbox) receive(_ js.Value, arguments []js.Value) any {
	message := arguments[0].Get("data")
	if message.Get("kind").String() == "stop" {
		in.stop()
		in.ctx, in.stop = context.WithCancel(context.Background())
		return nil
	}
	in.requests <- request{ctx: in.ctx, message: message}
	return nil
}

func answer(current *session.Session, asked request) (map[string]any, error) {
	switch kind := asked.message.Get("kind").String(); kind {
	case "version":
		return jsonReply(version.String())
	case "read":
		return read(asked.message)
	case "solve":
		return solve(current, asked)
	case "save":
		return save(current, asked.message.Get("name").String())
	default:
		return nil, fmt.Errorf("unknown request %q", kind)
	}
}

func read(message js.Value) (map[string]any, error) {
	input, err := inputOf(message)
	if err != nil {
		return nil, err
	}
	return jsonReply(session.Read(input))
}

func solve(current *session.Session, asked request) (map[string]any, error) {
	input, err := inputOf(asked.message)
	if err != nil {
		return nil, err
	}
	ctx := newListeningContext(asked.ctx)
	outcome, err := current.Solve(ctx, input, ctx.showProgress)
	if err != nil {
		return nil, err
	}
	return jsonReply(outcome)
}

func save(current *session.Session, name string) (map[string]any, error) {
	data, err := current.Save(name)
	if err != nil {
		return nil, err
	}
	bytes := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(bytes, data)
	return map[string]any{"bytes": bytes}, nil
}

func inputOf(message js.Value) (session.Input, error) {
	var input session.Input
	if err := json.Unmarshal([]byte(message.Get("json").String()), &input); err != nil {
		return input, err
	}
	for kind, file := range input.Files {
		bytes := message.Get("files").Get(string(kind)).Get("data")
		file.Data = make([]byte, bytes.Length())
		js.CopyBytesToGo(file.Data, bytes)
	}
	return input, nil
}

func jsonReply(value any) (map[string]any, error) {
	text, err := json.Marshal(value)
	return map[string]any{"json": string(text)}, err
}

func post(message map[string]any) {
	js.Global().Call("postMessage", message)
}
