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
	block, _ := pem.Decode([]byte(root))
	onWindows := "\ufeff" + strings.ReplaceAll(root, "\n", "\r\n")
	inUTF16, err := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().String(onWindows)
	assert.Equal(t, err, nil)
	const key = "-----BEGIN EC PRIVATE KEY-----\nAAAA\n-----END EC PRIVATE KEY-----\n"

	for name, bundle := range map[string]string{
		"a mark in the middle": root + onWindows,
		"UTF-16 appended":      root + inUTF16,
		"UTF-16":               inUTF16 + inUTF16,
		"no line break":        strings.TrimSpace(root) + root,
		"indented":             root + strings.ReplaceAll("\n"+root, "\n", "\n\u00a0 \t"),
		"on one line":          strings.ReplaceAll(root+root, "\n", " "),
		"CR alone":             strings.ReplaceAll(root+root, "\n", "\r"),
		"comments and a key":   "# Our roots\n" + root + key + "subject=CN=Two\n" + root,
		"DER":                  string(block.Bytes) + string(block.Bytes),
	} {
		t.Run(name, func(t *testing.T) {
			certificates, skipped := readCertificates([]byte(bundle))
			assert.Equal(t, len(certificates), 2)
			assert.Equal(t, skipped, nil)
		})
	}
}

func TestCertificateThatIsSkippedGivesAWarning(t *testing.T) {
	tr := newTrial(t)
	root := tr.rootAsPEM()
	for want, block := range map[string]string{
		"it is cut short":             root[:201] + "\n",
		"x509: malformed":             "-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n",
		"it is a TRUSTED CERTIFICATE": strings.ReplaceAll(root, " CERT", " TRUSTED CERT"),
		"it is commented out":         "# " + strings.ReplaceAll(root, "\n", "\n# ") + "\n",
	} {
		p := newPlugin(t, newTestServer())
		tr.settings["ca_cert_file"] = str(writeFile(t, "bundle.pem", "\n"+block+"\ufeff"+root))
		wantMentions(t, p.configure(tr.settings, false), "WARNING on ca_cert_file: Certificate skipped", "line 2: "+want)
		assert.Equal(t, p.result("group", `"name": "ops"`, "name"), "ops")
	}
}
