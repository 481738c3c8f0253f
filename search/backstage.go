package search

import (
	"github.com/goegcc/go-egcc/internal/backstage"
	"github.com/goegcc/go-egcc/propagate"
)

// kernel has the parts of package propagate that only a search needs.
var kernel = backstage.Borrow[propagate.Store, propagate.Var, propagate.Literal]()

type (
	learner    = backstage.Learner[propagate.Var, propagate.Literal]
	variableID = backstage.ID
)
