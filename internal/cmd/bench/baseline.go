package main

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"terraform-provider-ispring/internal/tfcli"
)

// httpAddresses is what "hashicorp/http" means to each CLI.
var httpAddresses = []string{"registry.terraform.io/hashicorp/http", "registry.opentofu.org/hashicorp/http"}

// newToolbox makes hashicorp/http available too, if source says where from.
func newToolbox(ctx context.Context, source string) (*tfcli.Toolbox, error) {
	switch source {
	case "":
		return tfcli.NewToolbox(ctx)
	case "registry":
		return tfcli.NewToolbox(ctx, httpAddresses...)
	}

	executable, err := readHTTPProvider(source)
	if err != nil {
		return nil, err
	}
	tools, err := tfcli.NewToolbox(ctx)
	if err != nil {
		return nil, err
	}
	for _, address := range httpAddresses {
		path := tools.MirrorPath(address, "3.0.0") // The mirror needs some version; nothing depends on it.
		err = os.MkdirAll(filepath.Dir(path), 0o750)
		if err == nil {
			err = os.WriteFile(path, executable, 0o700)
		}
		if err != nil {
			tools.Close()
			return nil, err
		}
	}
	return tools, nil
}

func readHTTPProvider(folder string) ([]byte, error) {
	files, found := os.DirFS(folder), ""
	err := fs.WalkDir(files, ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && strings.HasPrefix(entry.Name(), "terraform-provider-http") &&
			filepath.Ext(path) != ".zip" {
			found = path
			return fs.SkipAll
		}
		return err
	})
	if err != nil || found == "" {
		return nil, fmt.Errorf("found no terraform-provider-http executable in %s", folder)
	}
	return fs.ReadFile(files, found)
}
