package xmlreply

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/tdewolff/parse/v2"
	lex "github.com/tdewolff/parse/v2/xml"
)

// These bound the cache for a reply in which every tag differs, as by an attribute.
const (
	maxKnownTags     = 1000
	maxKnownTagBytes = 1 << 10
)

// tokenReader gives the tokens that encoding/xml would, in a fraction of the time. A fast lexer cuts
// the reply into pieces, such as one tag or one text, but checks nothing. So encoding/xml still reads
// each distinct tag once, and every other piece that is more than plain text.
type tokenReader struct {
	input     *parse.Input
	lexer     *lex.Lexer
	knownTags map[string][]xml.Token
	// pending is the tokens of the last piece that have not been returned. <a/> has two.
	pending []xml.Token
}

// newTokenReader takes text with no character that XML forbids. It borrows the byte after it until close.
func newTokenReader(text []byte) *tokenReader {
	input := parse.NewInputBytes(text)
	return &tokenReader{input: input, lexer: lex.NewLexer(input), knownTags: map[string][]xml.Token{}}
}

func (r *tokenReader) close() { r.input.Restore() }

// next returns the next token, or io.EOF after the last one. It does not check that tags match.
func (r *tokenReader) next() (token xml.Token, err error) {
	if len(r.pending) == 0 {
		piece := r.nextPiece()
		switch {
		case len(piece) == 0:
			return nil, io.EOF
		case isPlainText(piece):
			return xml.CharData(piece), nil
		case len(piece) > maxTagBytes && isTag(piece):
			return nil, LimitError(fmt.Sprintf("a tag, with its attributes, is over the limit of %d KiB", maxTagBytes>>10))
		}
		r.pending, err = r.tokensOf(piece)
		if err != nil {
			return nil, err
		}
	}
	token, r.pending = r.pending[0], r.pending[1:]
	return token, nil
}

// nextPiece returns one whole tag, text, comment or the like. The lexer gives a start tag or a <?...?> in parts.
// It stops early in a tag that is over the limit.
func (r *tokenReader) nextPiece() []byte {
	start := r.input.Offset()
	piece := func() []byte { return r.input.Bytes()[start:r.input.Offset()] }
	first, _ := r.lexer.Next()
	for last := first; last != lex.ErrorToken; last, _ = r.lexer.Next() {
		inTag := last == lex.StartTagToken || last == lex.AttributeToken
		inInstruction := first == lex.StartTagPIToken && !bytes.HasSuffix(piece(), []byte("?>"))
		if (!inTag && !inInstruction) || len(piece()) > maxTagBytes {
			break
		}
	}
	return piece()
}

// isPlainText reports whether a piece is text that has nothing to unescape, convert or refuse.
func isPlainText(piece []byte) bool { return piece[0] != '<' && !bytes.ContainsAny(piece, "&\r]") }

// isTag is true of all markup but comments and CDATA, which hold only text.
func isTag(piece []byte) bool {
	return piece[0] == '<' && !bytes.HasPrefix(piece, []byte("<!--")) && !bytes.HasPrefix(piece, []byte("<![CDATA["))
}

// tokensOf has encoding/xml read the piece that has just been cut. It returns at least one token.
func (r *tokenReader) tokensOf(piece []byte) ([]xml.Token, error) {
	tokens, known := r.knownTags[string(piece)]
	if known {
		return tokens, nil
	}
	for decoder := xml.NewDecoder(bytes.NewReader(piece)); ; {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) && len(tokens) > 0 {
			break
		}
		if err != nil {
			return nil, r.explain(err, r.input.Offset()-len(piece)+int(decoder.InputOffset()))
		}
		tokens = append(tokens, xml.CopyToken(token))
	}
	_, isText := tokens[0].(xml.CharData)
	if !isText && len(r.knownTags) < maxKnownTags && len(piece) <= maxKnownTagBytes {
		r.knownTags[string(piece)] = tokens
	}
	return tokens, nil
}

// explain words an error of encoding/xml at this offset in the reply.
func (r *tokenReader) explain(err error, offset int) error {
	syntax, isSyntax := errors.AsType[*xml.SyntaxError](err)
	if isSyntax && strings.HasPrefix(syntax.Msg, "unexpected EOF") && offset == len(r.input.Bytes()) {
		return ErrCutShort
	}
	return r.malformedAt(offset)
}

// malformed is the error for a token that does not belong where it stands.
func (r *tokenReader) malformed() error { return r.malformedAt(r.input.Offset()) }

// malformedAt gives the position and not the parser's message, which quotes the reply.
func (r *tokenReader) malformedAt(offset int) error {
	before := r.input.Bytes()[:offset]
	line, column := bytes.Count(before, []byte("\n"))+1, offset-bytes.LastIndexByte(before, '\n')
	return fmt.Errorf("the reply is malformed XML at line %d, column %d", line, column)
}
