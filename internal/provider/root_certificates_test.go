package provider

import (
	"encoding/pem"
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"terraform-provider-ispring/internal/assert"
)

// rootAsPEM returns the certificate that the trial's service needs.
func (tr *trial) rootAsPEM() string {
	text, err := os.ReadFile(plainly(tr.settings["ca_cert_file"]))
	assert.Equal(tr, err, nil)
	return string(text)
}

func TestEveryCertificateInABundleIsReadHoweverItWasSaved(t *testing.T) {
	root := newTrial(t).rootAsPEM()
	onWindows := "\ufeff" + strings.ReplaceAll(root, "\n", "\r\n")
	inUTF16, err := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().String(onWindows)
	assert.Equal(t, err, nil)
	const key = "-----BEGIN EC PRIVATE KEY-----\nAAAA\n-----END EC PRIVATE KEY-----\n"

	for name, bundle := range map[string]string{
		"a mark in the middle": root + onWindows,
		"UTF-16":               inUTF16 + inUTF16,
		"comments and a key":   "# Our roots\n" + root + key + "subject=CN=Two\n" + root,
	} {
		t.Run(name, func(t *testing.T) {
			certificates, skipped := readCertificates([]byte(bundle))
			assert.Equal(t, len(certificates), 2)
			assert.Equal(t, skipped, 0)
		})
	}
}

func TestCertificateThatIsSkippedIsNotTrustedAndIsNamed(t *testing.T) {
	tr := newTrial(t)
	root := tr.rootAsPEM()
	block, _ := pem.Decode([]byte(root))
	configure := func(bundle string) string {
		tr.settings["ca_cert_file"] = str(writeFile(t, "bundle.pem", bundle))
		return newPlugin(t, newTestServer()).configure(tr.settings, false)
	}
	for _, skipped := range []string{
		root[:201] + "\n",
		"-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n",
		strings.ReplaceAll(root, " CERT", " TRUSTED CERT"),
		"#" + root,
		"; " + strings.ReplaceAll(root, "\n", "\n; ") + "\n",
		"  " + strings.ReplaceAll(root, "\n", "\n  ") + "\n",
		strings.Join(strings.Split(root, ""), "\x00") + "\n",
	} {
		wantMentions(t, configure(skipped), "ERROR on ca_cert_file", "holds no PEM certificate")
		wantMentions(t, configure(skipped+root), "WARNING on ca_cert_file: Certificate skipped", "1 of the 2")
	}
	wantMentions(t, configure(string(block.Bytes)), "ERROR on ca_cert_file", "openssl x509 -inform der")
	wantMentions(t, configure(root+strings.Repeat("\n", 4<<20)), "ERROR on ca_cert_file", "at most 4 MiB")
}
