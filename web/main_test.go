package web_test

import (
	"testing"

	"offpage/web/internal/browsertest"
)

func TestMain(m *testing.M) { browsertest.Main(m) }
