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

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/client/transport"
)

// The manual does not list the messages, so each must say what to do.

const imperatives = `(?i:add|ask|check|choose|correct|give|have|keep|leave|lower|move|name|narrow|pass|put|raise|` +
	`remove|rename|report|restore|retype|run|set|take|use|write) `

var (
	// sentenceEnd also passes over a %s that stands for a sentence.
	sentenceEnd = regexp.MustCompile(`[.?]\s+(?:%s )?|\n\s*`)
	// leadIn is a condition or a purpose, which may stand before a command.
	leadIn            = regexp.MustCompile(`^(?:(?:If|To|After|Before|Behind|For) [^,]+, |(?:Otherwise|So) )`)
	startsWithCapital = regexp.MustCompile(`^[A-Z]`)
	command           = regexp.MustCompile(`^` + imperatives + `(\S+)`)
	requirement       = regexp.MustCompile(`\b(must|takes) `)
	parsersError      = regexp.MustCompile(`\berr\b`)
)

// saysWhatToDo looks for a sentence that is a command. In the middle of one, "name or" is part of a list.
func saysWhatToDo(text string) bool {
	return slices.ContainsFunc(sentenceEnd.Split(text, -1), func(sentence string) bool {
		if lead := leadIn.FindString(sentence); lead != "" {
			sentence = strings.TrimPrefix(sentence, lead)
		} else if !startsWithCapital.MatchString(sentence) {
			return false
		}
		words := command.FindStringSubmatch(sentence)
		return words != nil && (words[1] != "or" || startsWithCapital.MatchString(sentence))
	})
}

func TestOnlyACommandCountsAsAnInstruction(t *testing.T) {
	for text, want := range map[string]bool{
		"It is gone. Check the ID.":                true,
		"It is gone.\n\nCorrect or remove it.":     true,
		"If the policy may be empty, set it.":      true,
		"No user has this login, name or ID.":      false,
		"If a user has a login, name or ID, it is": false,
		"They are gone, have no ID, and wait.":     false,
		"It has no\nname of its own.":              false,
		"Users have no ID.":                        false,
		"":                                         false,
	} {
		if saysWhatToDo(text) != want {
			t.Errorf("%q: want %t", text, want)
		}
	}
}

func TestEveryKindOfFailureSaysWhatToDo(t *testing.T) {
	for kind := transport.BadRequest; kind <= transport.OverLimit; kind++ {
		for _, usesOAuth := range []bool{false, true} {
			if title, advice := advise(kind, usesOAuth); !saysWhatToDo(advice) {
				t.Errorf("%q gives no fix: %s", title, advice)
			}
		}
	}
}

// messageMakers has the number of arguments of each function that makes a message. The last is its detail.
var messageMakers = map[string]int{
	"Error": 3, "Doubt": 3, "Notice": 3, "failure": 3, "warning": 2, "invalid": 2,
	"AddError": 2, "AddAttributeError": 3, "AddAttributeWarning": 3, "NewErrorDiagnostic": 2, "NewWarningDiagnostic": 2,
}

// passOnAMessage is the functions whose text comes from a message that is checked where it is made.
var passOnAMessage = []string{
	"problemDiagnostic", "requestDiagnostic", "holdWarning", "invalid", "onlyDoubtWithheldGroups", "ValidateString",
}

// The messages are read from the source, so that a new one cannot be forgotten.
func TestEveryMessageSaysWhatToDo(t *testing.T) {
	folders, err := filepath.Glob("../*")
	assert.Equal(t, err, nil)
	found := map[string]int{}
	for _, folder := range folders {
		code := readPackage(t, folder)
		for _, declaration := range code.declarations {
			if function, ok := declaration.(*ast.FuncDecl); ok && slices.Contains(passOnAMessage, function.Name.Name) {
				continue
			}
			for node := range ast.Preorder(declaration) {
				maker, detail := messageIn(node)
				if maker == "" {
					continue
				}
				found[maker]++
				text, call := code.textOf(detail, declaration), types.ExprString(node.(ast.Expr))
				// The error for a wrong value says what it must be, or passes on a parser's error, which does.
				isAboutAValue := maker == "invalid" || strings.Contains(call, `"Invalid `)
				saysWhatItMustBe := requirement.MatchString(text) || parsersError.MatchString(call)
				if !saysWhatToDo(text) && (!isAboutAValue || !saysWhatItMustBe) {
					t.Errorf("%s gives no fix: %s", code.files.Position(node.Pos()), text)
				}
			}
		}
	}
	for maker := range messageMakers {
		if found[maker] == 0 && maker != "NewWarningDiagnostic" {
			t.Errorf("found no call of %s", maker)
		}
	}
}

// messageIn reads a call of one of the messageMakers. The maker is "" for any other node.
func messageIn(node ast.Node) (maker string, detail ast.Expr) {
	call, isCall := node.(*ast.CallExpr)
	if !isCall {
		return "", nil
	}
	name := types.ExprString(call.Fun)
	maker = name[strings.LastIndex(name, ".")+1:]
	if count, makesMessage := messageMakers[maker]; !makesMessage || len(call.Args) != count {
		return "", nil
	}
	return maker, call.Args[len(call.Args)-1]
}

// sourceCode is one package, without its tests.
type sourceCode struct {
	files        *token.FileSet
	declarations []ast.Decl
}

func readPackage(t *testing.T, folder string) sourceCode {
	t.Helper()
	names, err := filepath.Glob(filepath.Join(folder, "*.go"))
	assert.Equal(t, err, nil)
	code := sourceCode{files: token.NewFileSet()}
	for _, name := range slices.DeleteFunc(names, func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
		file, err := parser.ParseFile(code.files, name, nil, parser.SkipObjectResolution)
		assert.Equal(t, err, nil)
		code.declarations = append(code.declarations, file.Decls...)
	}
	return code
}

// textOf joins the string literals of an expression, and those of the constants in it. If the expression is a variable,
// it takes all that the declaration assigns or prints to that.
func (c sourceCode) textOf(expression ast.Expr, within ast.Decl) string {
	parts := append(valuesOf(strings.TrimSuffix(types.ExprString(expression), ".String()"), within), expression)
	var text strings.Builder
	for _, part := range parts {
		for node := range ast.Preorder(part) {
			switch node := node.(type) {
			case *ast.BasicLit:
				unquoted, _ := strconv.Unquote(node.Value)
				text.WriteString(unquoted)
			case *ast.Ident:
				if value := c.constant(node.Name); value != nil {
					text.WriteString("\n" + c.textOf(value, within))
				}
			}
		}
		text.WriteString("\n")
	}
	return text.String()
}

// constant returns nil if the package has none of this name.
func (c sourceCode) constant(name string) ast.Expr {
	for _, declaration := range c.declarations {
		if general, ok := declaration.(*ast.GenDecl); ok && general.Tok == token.CONST {
			for _, spec := range general.Specs {
				if constant := spec.(*ast.ValueSpec); constant.Names[0].Name == name && constant.Values != nil {
					return constant.Values[0]
				}
			}
		}
	}
	return nil
}

func valuesOf(variable string, within ast.Decl) (assigned []ast.Expr) {
	for node := range ast.Preorder(within) {
		switch node := node.(type) {
		case *ast.AssignStmt:
			if types.ExprString(node.Lhs[0]) == variable {
				assigned = append(assigned, node.Rhs...)
			}
		case *ast.CallExpr:
			if types.ExprString(node.Fun) == "fmt.Fprintf" && types.ExprString(node.Args[0]) == "&"+variable {
				assigned = append(assigned, node.Args[1])
			}
		}
	}
	return assigned
}
