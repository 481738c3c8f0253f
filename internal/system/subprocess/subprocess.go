// Package subprocess runs other programs so that they end when they should.
package subprocess

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"runtime"
	"time"
)

// Command is [exec.CommandContext], except that on Linux the end of the context
// also kills the program's own children, and the program dies with this process.
func Command(ctx context.Context, name string, arguments ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, name, arguments...)
	command.WaitDelay = time.Second // A surviving child may hold the pipes open.
	confine(command)
	if start, isSet := ctx.Value(startKey{}).(func()); isSet {
		start()
	}
	return command
}

// Run runs a command. If it fails, the error quotes the start of its standard error.
func Run(command *exec.Cmd) error {
	// Linux signals the death of the parent when the thread that started the child ends.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	var complaint head
	command.Stderr = &complaint
	err := command.Run()
	if text := bytes.TrimSpace(complaint); err != nil && len(text) > 0 {
		return fmt.Errorf("%w, after printing %q", err, text)
	}
	return err
}

// head keeps the first bytes written to it.
type head []byte

func (h *head) Write(data []byte) (int, error) {
	const kept = 300
	*h = append(*h, data[:min(len(data), kept-len(*h))]...)
	return len(data), nil
}

type startKey struct{}

// OnStart returns a context that makes Command call start. The benchmark uses
// it to tell the time spent writing a program's input from the program's own.
func OnStart(ctx context.Context, start func()) context.Context {
	return context.WithValue(ctx, startKey{}, start)
}
