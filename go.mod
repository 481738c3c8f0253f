module github.com/goegcc/go-egcc

go 1.26.0

require (
	github.com/crillab/gophersat v1.4.0 // indirect
	github.com/stretchr/testify v1.12.1 // indirect
	go.yaml.in/yaml/v3 v3.0.5 // indirect
)
