package xmlreply

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// List describes how one kind of list looks in a reply.
type List struct {
	// Wrapper holds the items on paged paths. On others they sit directly in <response>.
	Wrapper string
	// Items is the names that an item may have.
	Items []string
	// IDElement is a child that every item has. It shows up an item that has come under an unknown name.
	IDElement string
}

// Read hands each item of a reply to readItem, which must not keep the Element. Whatever is not
// plainly a list is an error, since a list misread as empty would revoke everyone's access.
func (l List) Read(text []byte, readItem func(*Element) error) (Paging, error) {
	e := envelope{List: l, readItem: readItem}
	err := readResponse(text, func(d *document, root xml.StartElement) error { return e.readContent(d, root, false) })
	if err != nil {
		return Paging{}, err
	}

	codeIsFailure := e.code != "" && e.code != "0" && !strings.HasPrefix(e.code, "2")
	noList := e.items == 0 && !e.wrapped
	switch {
	case codeIsFailure || e.failure != "" || (noList && e.message != ""):
		return Paging{}, fmt.Errorf("the reply is an error body, not a list: %s %s", e.code, cmp.Or(e.message, e.failure))
	case e.items == 0 && e.mayHoldItems != "":
		return Paging{}, l.unknownItem(e.mayHoldItems)
	case noList && e.other != "":
		return Paging{}, l.unknownItem(e.other)
	}
	return e.paging, nil
}

func (l List) unknownItem(name string) error {
	return fmt.Errorf("the reply has items of the unknown name <%s> where <%s> was expected", name, l.Items[0])
}

// envelope gathers what stands around the items of one reply.
type envelope struct {
	List
	readItem func(*Element) error

	items                  int
	wrapped                bool
	paging                 Paging
	code, message, failure string
	// other names an element that is neither an item nor about paging.
	other string
	// mayHoldItems names such an element that is inside the wrapper, or has an item's ID somewhere in it.
	mayHoldItems string
}

// readContent reads the children of <response> or of the wrapper.
func (e *envelope) readContent(d *document, parent xml.StartElement, inWrapper bool) error {
	for _, attribute := range (&Element{Attributes: parent.Attr}).AttributesAsElements() {
		if !e.paging.read(&attribute) {
			e.paging.addUnknown(&attribute)
		}
	}
	for {
		token, err := d.token()
		if err != nil {
			return err
		}
		if isText(token) {
			return errors.New("the reply has text where a list was expected")
		}
		switch token := token.(type) {
		case xml.EndElement:
			return nil
		case xml.StartElement:
			if err := e.readChild(d, token, inWrapper); err != nil {
				return err
			}
		}
	}
}

func (e *envelope) readChild(d *document, start xml.StartElement, inWrapper bool) error {
	if start.Name.Local == e.Wrapper {
		e.wrapped = true
		return e.readContent(d, start, true)
	}
	child, err := d.element(start)
	switch {
	case err != nil:
		return err
	case slices.Contains(e.Items, child.Name):
		return e.addItem(child)
	case child.First(e.IDElement) != nil:
		return e.unknownItem(child.Name)
	case e.paging.read(child):
		return nil
	}

	switch child.Name {
	case "code":
		e.code = child.AllText()
	case "message":
		e.message = child.AllText()
	case "error":
		e.failure = failureIn(child)
	default:
		e.paging.addUnknown(child)
	}
	e.other = child.Name
	if child.Contains(e.IDElement) {
		e.paging.MayContinue = true // Items may be in there, beside those that were read.
	}
	if inWrapper || child.Contains(e.IDElement) {
		e.mayHoldItems = child.Name
	}
	return nil
}

func (e *envelope) addItem(item *Element) error {
	e.items++
	if e.items > MaxRecords {
		return ErrTooManyRecords
	}
	if err := e.readItem(item); err != nil {
		return fmt.Errorf("<%s> number %d: %w", item.Name, e.items, err)
	}
	return nil
}

// failureIn returns what an <error> element says, or "" if it says that there is none.
func failureIn(element *Element) string {
	text := element.AllText()
	if text == "0" || text == "false" {
		return ""
	}
	words := []string{text}
	for _, attribute := range element.Attributes {
		words = append(words, attribute.Value)
	}
	return strings.Join(words, " ")
}
