package charset_test

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"

	"offpage/internal/charset"
	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/p21"
	"offpage/schematic"
)

func encode(t *testing.T, name, text string) string {
	t.Helper()
	e, err := htmlindex.Get(name)
	if err == nil {
		text, err = e.NewEncoder().String(text)
	}
	if err != nil {
		t.Fatal(text, err)
	}
	return text
}

// wrapper changes a whole file, such as by giving it a byte-order mark. It may be nil.
type wrapper func(file string) string

func (w wrapper) apply(file string) []byte {
	if w != nil {
		file = w(file)
	}
	return []byte(file)
}

func describe(texts []string, encoding string, guessed bool) string {
	if guessed {
		encoding += ", guessed"
	}
	return strings.Join(texts, "|") + " in " + encoding
}

// readSTEP writes the texts in a STEP file, and describes what is read from it.
func readSTEP(t *testing.T, wrap wrapper, chosen string, texts ...string) string {
	t.Helper()
	file := "ISO-10303-21;HEADER;ENDSEC;DATA;"
	for i, text := range texts {
		file += "#" + string(rune('1'+i)) + "=A('" + strings.ReplaceAll(text, "'", "''") + "');"
	}
	f, err := p21.Parse(wrap.apply(file+"ENDSEC;END-ISO-10303-21;"), p21.Options{Encoding: chosen})
	if err != nil {
		t.Fatal(err)
	}
	var read []string
	for instance := range f.All() {
		text, _ := instance.Parameters(0).First().Text()
		read = append(read, text)
	}
	return describe(read, f.Encoding, f.Guessed)
}

// readXML writes the texts in an XML file, and describes what is read from it.
func readXML(wrap wrapper, chosen string, texts ...string) string {
	var problems schematic.Problems
	file := `<a><b c="` + strings.Join(texts, `"/><b c="`) + `"/></a>`
	text, encoding := xmltree.Decode(wrap.apply(file), chosen, &problems)
	var read []string
	for child := range xmltree.Parse(text, &problems).Children() {
		read = append(read, child.Attr("c"))
	}
	guessed := slices.ContainsFunc(problems.List(), func(d schematic.Diagnostic) bool { return d.Code == codes.EncodingGuessed })
	return describe(read, encoding, guessed)
}

func TestSTEPAndXMLFollowOneRule(t *testing.T) {
	withMark := func(file string) string { return charset.ByteOrderMark + file }
	inUTF16 := func(file string) string { return encode(t, "utf-16le", file) }
	pump := encode(t, "windows-1251", "Насос")
	for _, c := range []struct {
		name, chosen string
		wrap         wrapper
		texts        []string
		want         string
	}{
		{"a mark overrules the choice", "gbk", withMark, []string{"שלום"}, "שלום in utf-8"},
		{"UTF-16 overrules the choice", "1250", inUTF16, []string{"Насос"}, "Насос in utf-16le"},
		{"the choice applies", "CP1250", nil, []string{"\xa3\xf3d\x9f"}, "Łódź in windows-1250"},
		{"a DOS code page", "cp850", nil, []string{"K\x81hler"}, "Kühler in ibm850"},
		{"a code page of seven bits", "iso-2022-jp", nil, []string{encode(t, "iso-2022-jp", "ポンプ")}, "ポンプ in iso-2022-jp"},
		{"UTF-8 stays", "1250", nil, []string{"Łódź"}, "Łódź in utf-8"},
		{"UTF-8 with rare letters stays", "1250", nil, []string{"Ploiești"}, "Ploiești in utf-8"},
		{"Chinese in UTF-8 stays", "gbk", nil, []string{"图纸"}, "图纸 in utf-8"},
		{"UTF-8 by accident does not", "gbk", nil, []string{encode(t, "gbk", "图纸")}, "图纸 in gbk"},
		{"UTF-8 stays beside the chosen code page", "1251", nil, []string{"Схема насосной", pump}, "Схема насосной|Насос in windows-1251"},
		{"choosing UTF-8 stops the guess", "utf-8", nil, []string{"a\xff"}, "a\uFFFD in utf-8"},
		{"choosing UTF-16 changes nothing", "utf-16", nil, []string{pump}, "Насос in windows-1251, guessed"},
		{"UTF-8 needs no choice", "", nil, []string{"Насос"}, "Насос in utf-8"},
		{"GBK includes GB 18030", "gbk", nil, []string{encode(t, "gb18030", "50 m³")}, "50 m³ in gbk"},
		{"and so does a guess", "", nil, []string{encode(t, "gb18030", "流量 50 m³/h")}, "流量 50 m³/h in gbk, guessed"},
		{"damaged UTF-8 is still UTF-8", "", nil, []string{"Насос\xff"}, "Насос\uFFFD in utf-8"},
		{"the rest is guessed", "", nil, []string{pump}, "Насос in windows-1251, guessed"},
	} {
		step, xml := readSTEP(t, c.wrap, c.chosen, c.texts...), readXML(c.wrap, c.chosen, c.texts...)
		if step != c.want || xml != c.want {
			t.Errorf("%s: STEP gives %q and XML gives %q, want %q", c.name, step, xml, c.want)
		}
	}
}

func TestDeclaredEncoding(t *testing.T) {
	for _, c := range []struct{ declared, chosen, text, want string }{
		{"KOI8-R", "", encode(t, "koi8-r", "Насос"), "Насос in koi8-r"},
		{"cp932", "", encode(t, "shift_jis", "表"), "表 in cp932"},
		{"ISO-8859-1", "", "ü", "Ã¼ in iso-8859-1"},
		{"ISO-8859-1", "utf-8", "ü", "ü in utf-8"},
		{"ISO-8859-1", "1251", "ü", "ü in utf-8"},
		{"ISO-8859-1", "1251", encode(t, "windows-1251", "Насос"), "Насос in windows-1251"},
		{"UTF-16", "", "ü", "ü in utf-8"},
		{"martian", "", "ü", "ü in utf-8, guessed"},
	} {
		declare := func(file string) string { return `<?xml version="1.0" encoding="` + c.declared + `"?>` + file }
		if got := readXML(declare, c.chosen, c.text); got != c.want {
			t.Errorf("declared %s, chosen %q: got %q, want %q", c.declared, c.chosen, got, c.want)
		}
	}
}

func TestDecodeNames(t *testing.T) {
	for _, c := range []struct{ chosen, name, want string }{
		{"", encode(t, "shift_jis", "図面/表"), "図面/表"},
		{"cp866", encode(t, "ibm866", "Лист"), "Лист"},
		{"cp437", "K\x81hler", "Kühler"},
		{"", "K\x81hler", "Kühler"},
		{"", "Flie\xe1bild Ma\xe1e L\x81ftung", "Fließbild Maße Lüftung"},
		{"", "Sch\x82ma g\x82n\x82ral", "Schéma général"},
		{"", "Beh\x84lter", "Behälter"},
		{"", "K\xfchler", "Kühler"},
		{"", "Sch\xe9ma", "Schéma"},
		{"", encode(t, "ibm866", "Схема насосной"), "Схема насосной"},
		{"", encode(t, "ibm866", "Лист 1"), "Лист 1"},
		{"", encode(t, "windows-1251", "Лист 1"), "Лист 1"},
		{"", encode(t, "gbk", "工艺流程图"), "工艺流程图"},
		{"", "Gr\x94\xe1e", "Größe"},
		{"", "R\xe9servoir", "Réservoir"},
		{"", "\xacerpadlo", "Čerpadlo"},
		{"", "Pompe \x85 eau", "Pompe à eau"},
		{"", "Oczyszczalnia \x98ciek\xa2w", "Oczyszczalnia ścieków"},
		{"", "Sch\x82ma \x9ferpadla", "Schéma čerpadla"},
		{"", encode(t, "gbk", "壓縮機"), "壓縮機"},
		{"1252", "K\x81hler", "Kühler"},
		{"1252", "Sch\xe9ma", "Schéma"},
		{"1250", "Kot\x88ownia", "Kotłownia"},
		{"1250", "Kot\xb3ownia", "Kotłownia"},
		{"1251", encode(t, "ibm866", "Схема"), "Схема"},
		{"1251", encode(t, "windows-1251", "Схема"), "Схема"},
		{"utf-8", "K\x81hler", "K\uFFFDhler"},
	} {
		if got := charset.DecodeNames([]string{"Łódź", c.name}, c.chosen); !slices.Equal(got, []string{"Łódź", c.want}) {
			t.Errorf("chosen %q: got %q, want Łódź and %s", c.chosen, got, c.want)
		}
	}
}

func TestGuessFromOneString(t *testing.T) {
	for name, texts := range map[string]string{
		"windows-1251": "Насос|НАСОС|Подача|Лист 2|Схема электрическая принципиальная|ГОСТ 2.701|Вид|Бак|Пользователь|Ду50|Н-101|Деталь|ЩИТ УПРАВЛЕНИЯ|Зміна|Ёмкость|КМ1|кВт",
		"windows-1252": "Größe|Kühler|Übersicht|Ø50|90°|Réservoir d'eau|Échangeur|m³/h|±0.5|Válvula|µm|Maßstab|Tubulação|20 °C|Förderhöhe|café|à gauche|A – B|l’eau|„Pumpe“",
		"gbk":          "零件|阀门|凸台-拉伸2|离心泵|设计|比例|储罐|工艺流程图|电动机|材料|标题|泵|进料|图纸 第1页|冷却水|冷卻水儲罐區|離心泵|工藝流程圖|設計單位|熱交換器|壓縮機|閥門|儀錶風|緊急關斷閥|進料|蒸餾塔|DN50閥門",
		"shift_jis":    "ポンプ|表|図面|平面図|縮尺|ＭＳ ゴシック|ソ|予定|ﾎﾟﾝﾌﾟ|ｺﾝｸﾘｰﾄ|能力|配管|工事名|㎜|弁|φ50",
	} {
		for text := range strings.SplitSeq(texts, "|") {
			want := text + " in " + name + ", guessed"
			if got := readSTEP(t, nil, "", encode(t, name, text)); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		}
	}
}

func TestAGuessThatLosesCharactersLoses(t *testing.T) {
	// 0x85 starts no character in Shift_JIS, though the rest reads well in it.
	if got := charset.Guess([][]byte{[]byte(encode(t, "shift_jis", "ポンプのモーターとバルブ") + "\x85\x73")}, "shift_jis"); got == "shift_jis" {
		t.Errorf("got %s", got)
	}
	// One text that was cut within a character does not garble a whole file.
	texts := [][]byte{[]byte(encode(t, "gbk", strings.Repeat("冷却水循环泵出口管道", 5))), []byte(encode(t, "gbk", "离心泵")[:5])}
	if got := charset.Guess(texts, ""); got != "gbk" {
		t.Errorf("with one cut text, got %s", got)
	}
}

func TestName(t *testing.T) {
	for name, want := range map[string]string{
		"1251": "windows-1251", "Windows1251": "windows-1251", "cp932": "shift_jis", "Shift-JIS": "shift_jis", "936": "gbk",
		"UTF8": "utf-8", "latin-1": "windows-1252", "koi8_r": "koi8-r", "cp866": "ibm866", "": "", "iso-2022-kr": "",
		"cp437": "ibm437", "850": "ibm850", "ibm850": "ibm850", "ibm037": "", "klingon": "",
	} {
		got, err := charset.Name(name)
		if got != want || (err == nil) != (want != "") {
			t.Errorf("%q: got %q, %v", name, got, err)
		}
	}
}
