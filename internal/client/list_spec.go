package client

import "terraform-provider-ispring/internal/client/xmlreply"

// listSpec describes one kind of list, whose items become records of type T.
type listSpec[T any] struct {
	xmlreply.List
	// convert turns an item into a record. It reports problems through the parser.
	convert func(*parser, *xmlreply.Element) T
	// key is equal for two copies of one record.
	key func(T) string
	// subject says what a record is about, for a list in which several records can be about one thing, and their keys
	// therefore cover their values. If it is nil, that is the key.
	subject func(T) string
}

func (l listSpec[T]) subjectOf(record T) string {
	if l.subject == nil {
		return l.key(record)
	}
	return l.subject(record)
}

// page is the records of one reply.
type page[T any] struct {
	records []T
	bytes   int
	xmlreply.Paging
}

// decode reads one reply. printable cleans any of its text that ends up in a flaw.
// It calls onRecord after each record that it could read.
func (l listSpec[T]) decode(text []byte, printable func(string) string, onRecord func()) (page[T], error) {
	var records []T
	var p parser
	paging, err := l.Read(text, func(item *xmlreply.Element) error {
		p = parser{printable: printable}
		records = append(records, l.convert(&p, item))
		if p.err == nil {
			onRecord()
		}
		return p.err
	})
	if err != nil {
		return page[T]{}, err
	}
	return page[T]{records, len(text), paging}, nil
}
