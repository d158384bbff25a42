package main

import (
	"context"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
)

func TestServesOnlyWithoutArguments(t *testing.T) {
	interrupted, interrupt := context.WithCancel(t.Context())
	interrupt()
	for args, status := range map[string]int{"": 0, "-h": 0, "--help": 0, "help": 2, "-port 80": 2} {
		var out, problems strings.Builder
		assert.Equal(t, run(interrupted, strings.Fields(args), &out, &problems), status)
		assert.Equal(t, strings.Contains(out.String(), "export ISPRING_API_URL=http://127.0.0.1:"), args == "")
		assert.Equal(t, strings.Contains(problems.String(), "Usage: sandbox"), args != "")
	}
}
