package client

import "terraform-provider-ispring/internal/client/xmlreply"

// listSpec describes one kind of list, whose items become records of type T.
type listSpec[T any] struct {
	xmlreply.List
	// convert turns an item into a record. It reports problems through the parser.
	convert func(*parser, *xmlreply.Element) T
	// key is equal for two copies of one record.
	key func(T) string
}

// page is the records of one reply.
type page[T any] struct {
	records []T
	xmlreply.Paging
}

// decode reads one reply. printable cleans any of its text that ends up in a flaw.
func (l listSpec[T]) decode(text []byte, printable func(string) string) (page[T], error) {
	var records []T
	var p parser
	paging, err := l.Read(text, func(item *xmlreply.Element) error {
		p = parser{printable: printable}
		records = append(records, l.convert(&p, item))
		return p.err
	})
	if err != nil {
		return page[T]{}, err
	}
	return page[T]{records, paging}, nil
}
