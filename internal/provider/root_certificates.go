package provider

import (
	"bytes"
	"cmp"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/types"
)

// pemText matches PEM, also in base64, as secret stores often hold it.
var pemText = regexp.MustCompile(`-----BEGIN|^LS0tLS1CRUdJT`)

// roots returns the system's root certificates, and those in ca_cert_file.
func (r *settingsReader) roots(configured types.String) *x509.CertPool {
	if pemText.MatchString(cmp.Or(configured.ValueString(), fromEnvironment("ca_cert_file"))) {
		r.invalid("ca_cert_file", "takes the path of a PEM file, not the certificate itself")
		return nil
	}
	file := r.text("ca_cert_file", configured)
	if file == "" {
		return nil
	}
	content, err := readStart(file, maxBundleBytes+1)
	if errors.Is(err, fs.ErrNotExist) && strings.HasPrefix(file, "~") {
		r.invalid("ca_cert_file", "starts with ~, which is not expanded. Give the whole path, or use pathexpand")
		return nil
	}
	if withPath, ok := errors.AsType[*fs.PathError](err); ok {
		r.invalid("ca_cert_file", "cannot be read: "+withPath.Err.Error()+". Check the path")
		return nil
	}

	certificates, skipped := readCertificates(content)
	switch {
	case len(content) > maxBundleBytes:
		r.invalid("ca_cert_file", fmt.Sprintf("must be at most %d MiB", maxBundleBytes>>20))
	case len(certificates) == 0:
		r.invalid("ca_cert_file", "holds no PEM certificate. Give a file in which a line is -----BEGIN CERTIFICATE-----. "+
			"If yours is binary (DER), convert it: openssl x509 -inform der -in root.cer -out root.pem")
	case skipped > 0:
		r.AddAttributeWarning(path.Root("ca_cert_file"), "Certificate skipped", fmt.Sprintf(
			"%d of the %d certificates in ca_cert_file are not trusted, because they are commented out, indented, damaged "+
				"or not plain PEM. Remove each, or export it again with its BEGIN and END on lines of their own.",
			skipped, skipped+len(certificates)))
	}
	roots, err := x509.SystemCertPool()
	if err != nil {
		roots = x509.NewCertPool()
	}
	for _, certificate := range certificates {
		roots.AddCert(certificate)
	}
	return roots
}

// maxBundleBytes is some twenty times the size of a system's bundle.
const maxBundleBytes = 4 << 20

func readStart(name string, limit int64) ([]byte, error) {
	file, err := os.Open(name) //nolint:gosec // Reading the user's file is the point.
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, limit))
}

var certificateStart = regexp.MustCompile(`BEGIN [A-Z0-9 ]*CERTIFICATE`)

// readCertificates also counts the blocks that it skips, which encoding/pem does without a word.
func readCertificates(content []byte) (certificates []*x509.Certificate, skipped int) {
	text, _, _ := transform.Bytes(unicode.BOMOverride(transform.Nop), content) // What cannot be decoded has no block.
	text = bytes.ReplaceAll(text, []byte("\ufeff"), nil)
	for block, rest := pem.Decode(text); block != nil; block, rest = pem.Decode(rest) {
		if certificate, err := x509.ParseCertificate(block.Bytes); err == nil && block.Type == "CERTIFICATE" {
			certificates = append(certificates, certificate)
		}
	}
	// A part in UTF-16 that was appended to a file in UTF-8 is not decoded, but must be counted.
	starts := certificateStart.FindAll(bytes.ReplaceAll(text, []byte{0}, nil), -1)
	return certificates, len(starts) - len(certificates)
}
