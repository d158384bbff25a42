package provider

import (
	"cmp"
	"crypto/x509"
	"encoding/base64"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"strings"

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
	content, err := os.ReadFile(file) //nolint:gosec // Reading the user's file is the point.
	if withPath, ok := errors.AsType[*fs.PathError](err); ok {
		r.invalid("ca_cert_file", "cannot be read: "+withPath.Err.Error()+". Check the path")
		return nil
	}

	certificates, skipped := readCertificates(content)
	if len(skipped) > 0 {
		r.AddAttributeWarning(path.Root("ca_cert_file"), "Certificate skipped",
			"These blocks of ca_cert_file are not trusted. Remove each, or export it again as a PEM certificate:\n\n  - "+
				strings.Join(skipped, "\n  - "))
	}
	if len(certificates) == 0 {
		r.invalid("ca_cert_file", "holds no PEM certificate. Give a file that has the line BEGIN CERTIFICATE")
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

var (
	// pemStart captures a block's type.
	pemStart = regexp.MustCompile(`BEGIN ([A-Z0-9]+(?: [A-Z0-9]+)*)`)
	// notBase64 also drops the dashes on both sides of a block's content.
	notBase64 = regexp.MustCompile(`[^A-Za-z0-9+/=]`)
)

// readCertificates reads a bundle as people make one: from files in UTF-8 and UTF-16, with byte-order marks, any line
// ends and indentation, and with no line break between two. encoding/pem skips such blocks without a word.
// It also takes binary DER. skipped describes each block that may be meant as a certificate, and is not one.
func readCertificates(content []byte) (certificates []*x509.Certificate, skipped []string) {
	if binary, err := x509.ParseCertificates(content); err == nil {
		return binary, nil
	}
	// PEM is ASCII, which UTF-16 only pads with zeros.
	text := strings.NewReplacer("\x00", "", "\r\n", "\n", "\r", "\n").Replace(string(content))
	starts := pemStart.FindAllStringSubmatchIndex(text, -1)
	for i, start := range starts {
		blockType, block := text[start[2]:start[3]], text[start[1]:]
		if i+1 < len(starts) {
			block = text[start[1]:starts[i+1][0]]
		}
		if strings.HasSuffix(blockType, "KEY") || strings.HasSuffix(blockType, "PARAMETERS") {
			continue
		}
		certificate, err := parseBlock(blockType, block)
		if err != nil {
			skipped = append(skipped, fmt.Sprintf("line %d: %s", 1+strings.Count(text[:start[0]], "\n"), err))
			continue
		}
		certificates = append(certificates, certificate)
	}
	return certificates, skipped
}

// parseBlock takes the text that follows a block's type.
func parseBlock(blockType, block string) (*x509.Certificate, error) {
	if blockType != "CERTIFICATE" {
		return nil, fmt.Errorf("it is a %s, and not a plain CERTIFICATE", blockType)
	}
	content, _, _ := strings.Cut(block, "END CERTIFICATE")
	if strings.Contains(content, "#") {
		return nil, errors.New("it is commented out")
	}
	der, err := base64.StdEncoding.DecodeString(notBase64.ReplaceAllString(content, ""))
	if err != nil {
		return nil, errors.New("it is cut short or damaged")
	}
	return x509.ParseCertificate(der)
}
