package transport

import (
	"bytes"
	"context"
	"io"
)

// readBody reads a whole reply before any of it is decoded. A reply that breaks
// off can then be retried, with no half-read records to undo.
func (t *Transport) readBody(ctx context.Context, body io.Reader) ([]byte, error) {
	readChunk := func() ([]byte, error) { return io.ReadAll(io.LimitReader(body, largeReplyBytes)) }

	chunk, err := readChunk()
	if err != nil || len(chunk) < largeReplyBytes {
		return chunk, err
	}

	// Only one large reply is read at a time, so several endless replies cannot each fill 256 MiB.
	select {
	case t.largeBody <- struct{}{}:
		defer func() { <-t.largeBody }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	var chunks [][]byte
	for size := 0; len(chunk) > 0; {
		size += len(chunk)
		if size > maxReplyBytes {
			return nil, errorf(OverLimit, "the reply is over the limit of %d MiB", maxReplyBytes>>20)
		}
		chunks = append(chunks, chunk)
		chunk, err = readChunk()
		if err != nil {
			return nil, err
		}
	}
	return bytes.Join(chunks, nil), nil
}

// readErrorBody returns nothing for a body that breaks off: the status says enough.
func readErrorBody(body io.Reader) []byte {
	text, err := io.ReadAll(io.LimitReader(body, maxErrorBytes))
	if err != nil {
		return nil
	}
	return text
}
