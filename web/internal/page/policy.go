package page

import (
	"crypto/sha256"
	"encoding/base64"
)

// BasePolicy starts every Content-Security-Policy. It forbids everything that later directives do not allow.
const BasePolicy = "default-src 'none'; base-uri 'none'; form-action 'none'"

// HashSource returns the expression by which a policy allows one inline script or style: 'sha256-...'.
func HashSource(content []byte) string {
	sum := sha256.Sum256(content)
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
