package directory

import (
	"fmt"
	"strconv"
	"strings"
)

// Problem is an error or a warning that the user can act on.
type Problem struct {
	// Argument is the argument at fault, if there is one.
	Argument string
	Title    string
	Detail   string
}

func (p Problem) Error() string { return p.Title + ": " + p.Detail }

// quoted lists values for a message, with control characters escaped.
func quoted(values []string) string {
	const most = 20
	shown := make([]string, min(len(values), most))
	for i := range shown {
		shown[i] = strconv.Quote(values[i])
	}
	if len(values) > most {
		shown = append(shown, fmt.Sprintf("and %d more", len(values)-most))
	}
	return strings.Join(shown, ", ")
}
