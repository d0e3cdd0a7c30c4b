package frame

import (
	"strings"
	"sync"
	"unicode"

	"offpage/schematic/internal/fold"
)

// kind is what a field of a title block holds.
type kind uint8

const (
	notCaption kind = iota
	sheetNumber
	drawingNumber
	revision
	title
	otherField // it shows that a title block is here, and that a text beside it is no other caption's value
)

// captionWords lists the captions of title blocks in the usual languages. Case, accents, spaces and stops do not count.
var captionWords = map[kind]string{
	sheetNumber: "sheet|sht|sh|page|pg|pag|id|blatt|bl|seite|blad|pagina|folio|fol|feuille|feuillet|foglio|fg|hoja|folha|sida|side|ark|sivu|lehti|" +
		"strona|arkusz|list|strana|stran|lap|oldal|sayfa|plansa|лист|стр|страница|аркуш|页|页码|頁|页号|ページ|シート|페이지",
	drawingNumber: "drawing|pid|dwg|drg|drw|drwg|document|doc|zeichnung|zeichnungs|zeichn|zchng|dokument|dokumenten|tekening|tek|plan|dessin|" +
		"disegno|dis|plano|dibujo|desenho|documento|ritning|ritnings|tegning|tegnings|piirustus|rysunek|rysunku|vykres|vykresu|чертеж|чертежа|обозначение|图号|圖號|図番|図面番号|도면번호",
	revision: "rev|revision|revisie|revisione|revisao|majorrevision|issue|indice|ind|index|version|rewizja|revize|ревизия|版本|版次|改訂",
	title: "title|drawingtitle|sheettitle|pagetitle|pagecontents|pagedescription|sheetname|pagename|titel|benennung|seitenbeschreibung|" +
		"blattbezeichnung|titre|titolo|titulo|tytul|nazev|наименование|图名|名称|図名",
	otherField: "date|datum|data|fecha|dato|дата|scale|massstab|schaal|echelle|scala|escala|масштаб|size|format|drawn|drawnby|author|auteur|" +
		"checked|checkedby|approved|approvedby|bearb|gepr|bew|ed|appr|name|naam|project|projekt|projet|proj|projecttitle|client|customer|kunde|" +
		"file|filename|fichier|next|nextpage|nextsheet|prev|previous|folgeblatt|folge|total|sheets|pages|листов|of|von|van|time|fscm|documenttype",
}

// numberWords may stand before or after a caption: "Sheet no.", "N° de plan".
var numberWords = []string{"number", "nummer", "numero", "numer", "cislo", "num", "nro", "no", "nr", "nde", "n"}

var captionKinds = sync.OnceValue(func() map[string]kind {
	kinds := map[string]kind{}
	for k, words := range captionWords {
		for word := range strings.SplitSeq(words, "|") {
			word = fold.Text(word)
			kinds[word] = k
			for _, number := range numberWords {
				if k != title {
					kinds[word+number], kinds[number+word] = k, k
				}
			}
		}
	}
	return kinds
})

// captionOf returns the kind of the longest caption that a text starts with, and what follows it: "Sheet: 2/8" gives
// "2/8". Words follow a caption only after a colon, so that "Page layout" is none.
func captionOf(text string) (found kind, rest string) {
	const maxLength = 48
	letters := ""
	for i, r := range text + " " {
		if unicode.IsLetter(r) {
			letters += string(r)
			continue
		}
		if k := captionKinds()[fold.Text(letters)]; k != notCaption {
			after := strings.TrimLeft(text[i:], " .:°#№")
			if strings.Contains(text[i:len(text)-len(after)], ":") || len(after) <= 2 || unicode.IsDigit(rune(after[0])) && r != '-' ||
				k == drawingNumber && r != '-' && isDrawingNumber(after) {
				found, rest = k, after
			}
		}
		if i > maxLength || r == ':' || unicode.IsDigit(r) {
			break
		}
	}
	return found, rest
}
