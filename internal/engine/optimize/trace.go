package optimize

import (
	"fmt"
	"os"
)

var tracing = os.Getenv("TRACE") != ""

func trace(format string, arguments ...any) {
	if tracing {
		fmt.Fprintf(os.Stderr, format+"\n", arguments...)
	}
}
