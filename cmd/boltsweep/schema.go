package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"boltsweep/studies"
)

func schemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "schema",
		Short: "Print the JSON Schema of a study file, for editors",
		Example: `  boltsweep schema > study.schema.json
  # then start a study with:  # yaml-language-server: $schema=study.schema.json`,
		Args: takes(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			schema, err := studies.Schema()
			if err != nil {
				return err
			}
			_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s\n", schema)
			return err
		},
	}
}
