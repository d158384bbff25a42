package lookup

import (
	"testing"

	"terraform-provider-ispring/internal/assert"
)

func TestSharedWordIsNearerThanASimilarLength(t *testing.T) {
	got := nearestNames("IT Support", list("Import", "", "Sport", "Support, worldwide and remote", "Sport", "Legal"))
	assert.Equal(t, got, list("Support, worldwide and remote", "Import", "Sport"))
}

func list(elements ...string) []string { return elements }
