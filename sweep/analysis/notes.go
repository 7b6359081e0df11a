package analysis

import (
	"fmt"
	"strings"
)

func leftOutNote(unsolved int64) string {
	switch unsolved {
	case 0:
		return ""
	case 1:
		return "1 invalid or failed case is left out."
	}
	return fmt.Sprintf("%d invalid or failed cases are left out.", unsolved)
}

func joinSentences(sentences ...string) string {
	return strings.Join(strings.Fields(strings.Join(sentences, " ")), " ")
}
