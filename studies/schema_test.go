package studies_test

import (
	"bytes"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"go.yaml.in/yaml/v3"

	"boltsweep/solvers/catalog"
	"boltsweep/studies"
)

func starterNames() []string {
	names := []string{"none", "command"}
	for _, solver := range catalog.All() {
		names = append(names, solver.Name)
	}
	for _, bundled := range studies.BundledStudies() {
		names = append(names, bundled.Name)
	}
	return names
}

func TestSchemaAcceptsEveryStarterAndRefusesSlips(t *testing.T) {
	text, err := studies.Schema()
	if err != nil {
		t.Fatal(err)
	}
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
	compiler := jsonschema.NewCompiler()
	if err != nil || compiler.AddResource("study.json", document) != nil {
		t.Fatal(err)
	}
	schema, err := compiler.Compile("study.json")
	if err != nil {
		t.Fatal(err)
	}
	validate := func(source []byte) error {
		var study any
		if err := yaml.Unmarshal(source, &study); err != nil {
			t.Fatalf("an editor could not read this: %v\n%s", err, source)
		}
		return schema.Validate(study)
	}
	for _, name := range starterNames() {
		source, _, err := studies.Starter(name)
		if err != nil {
			t.Fatal(err)
		}
		if err := validate(source); err != nil && !bytes.Contains(source, []byte("fill these in")) {
			t.Errorf("%s: %v", name, err)
		}
	}
	for _, slip := range []string{"title: no solver", "solver: bpr", "{solver: brp, gird: {}}", "{solver: brp, grid: {x: {from: 1, too: 2}}}", "{solver: brp, charts: {a: {kind: pie}}}"} {
		if validate([]byte(slip)) == nil {
			t.Errorf("the schema accepts %s", slip)
		}
	}
}
