package provider

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/client/transport"
)

// The manual does not list the messages, so each must say what to do.

// instruction finds a sentence or clause that starts by telling the reader to do something.
var instruction = regexp.MustCompile(`(?i)([.,]\s|\n\n|%s ?|^)(add|ask|check|choose|correct|give|have|keep|` +
	`leave|lower|move|name|narrow|pass|put|remove|rename|report|restore|retype|run|set|take|use|write)\s`)

func TestEveryKindOfFailureSaysWhatToDo(t *testing.T) {
	for kind := transport.BadRequest; kind <= transport.OverLimit; kind++ {
		for _, usesOAuth := range []bool{false, true} {
			if title, advice := advise(kind, usesOAuth); !instruction.MatchString(advice) {
				t.Errorf("%q gives no fix: %s", title, advice)
			}
		}
	}
}

// The messages are read from the source, so that a new one cannot be forgotten.
func TestEveryProblemSaysWhatToDo(t *testing.T) {
	files, err := filepath.Glob("../*/*.go")
	if err != nil {
		t.Fatal(err)
	}
	found := map[string]int{}
	for _, name := range slices.DeleteFunc(files, func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			kind, title, detail := problemIn(node)
			found[kind]++
			if kind != "" && !instruction.MatchString(detail) {
				t.Errorf("%q in %s gives no fix: %s", title, name, detail)
			}
		}
	}
	if found["Error"] == 0 || found["Doubt"] == 0 || found["Notice"] == 0 {
		t.Errorf("found only %v", found)
	}
}

// problemIn reads a call of model.Error, model.Doubt or model.Notice. The kind is "" for any other node.
func problemIn(node ast.Node) (kind, title, detail string) {
	call, isCall := node.(*ast.CallExpr)
	if !isCall || len(call.Args) != 3 {
		return "", "", ""
	}
	kind = strings.TrimPrefix(types.ExprString(call.Fun), "model.")
	repeatsAnother := strings.HasSuffix(types.ExprString(call.Args[2]), ".Detail")
	if repeatsAnother || !slices.Contains([]string{"Error", "Doubt", "Notice"}, kind) {
		return "", "", ""
	}
	return kind, textIn(call.Args[1]), textIn(call.Args[2])
}

// textIn joins the string literals of an expression.
func textIn(expression ast.Expr) string {
	var text strings.Builder
	for node := range ast.Preorder(expression) {
		if literal, ok := node.(*ast.BasicLit); ok && literal.Kind == token.STRING {
			unquoted, _ := strconv.Unquote(literal.Value)
			text.WriteString(unquoted)
		}
	}
	return text.String()
}
