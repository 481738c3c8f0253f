// Command cardinality compares the cardinality propagator with Gecode's domain-level
// one, and with Chuffed's decomposition, on the same models. It uses the commands
// fzn-gecode and fzn-chuffed, each if it is on the PATH, and prints Markdown.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"time"
)

func main() {
	milliseconds := flag.Int("milliseconds", 2000, "the time limit of one run beside Gecode")
	chuffedLimit := flag.Duration("chuffed-limit", 5*time.Second, "the time limit of one run beside Chuffed")
	seeds := flag.Uint64("seeds", 4, "the instances of each model with holes")
	only := flag.String("only", "", "compare with just this solver: gecode or chuffed")
	flag.Parse()
	r := report{output: os.Stdout, seeds: *seeds}
	if err := r.write(*only, time.Duration(*milliseconds)*time.Millisecond, *chuffedLimit); err != nil {
		log.Fatal(err)
	}
}

func (r report) write(only string, gecodeLimit, chuffedLimit time.Duration) error {
	if only != "" && only != "gecode" && only != "chuffed" {
		return fmt.Errorf("unknown solver %q: use gecode or chuffed", only)
	}
	withGecode := only != "chuffed" && gecode.isInstalled()
	withChuffed := only != "gecode" && chuffed.isInstalled()
	if !withGecode && !withChuffed {
		return errors.New("put fzn-gecode (Debian's package flatzinc) or fzn-chuffed on the PATH")
	}
	if withGecode {
		if err := r.writeRates(gecodeLimit / 2); err != nil {
			return err
		}
		if err := r.writeHoles(gecodeLimit); err != nil {
			return err
		}
	}
	if withChuffed {
		return r.writeLarge(chuffedLimit)
	}
	return nil
}
