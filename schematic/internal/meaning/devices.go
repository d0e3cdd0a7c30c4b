package meaning

import (
	"slices"
	"strings"
	"sync"

	"offpage/internal/lazy"
	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/model"
)

// Electronics stands for a device that is named after a part of it, or after what it looks after, and may do anything with
// its terminals: a "proximity switch" or a "battery monitor". No element has this class.
const Electronics model.DeviceClass = "electronics"

// deviceWords has the words for each class in English, French, German, Spanish, Portuguese, Italian, Dutch, Polish, Czech
// and Russian. A star stands for any letters. Where a name has words of several rows, the earliest is the likeliest:
// a "motor circuit breaker" is a breaker.
var deviceWords = []struct {
	class model.DeviceClass
	words string
}{
	{model.DevicePLC, "plc, automate*, sps, плк, input module*, output module*, analog input*, analog output*, digital input*, digital output*, " +
		"carte* entree*, carte* sortie*, entrees analogiques, sorties analogiques"},
	{model.DeviceLoad, "surge*, arrester*, parafoudre*, parasurtens*, varist*, uberspannung*, voltmet*, вольтметр*"},
	{model.DeviceConductor, "current transformer*, transformateur de courant, stromwandler*, ammeter*, amperemet*, amperimet*, amperomet*, амперметр*"},
	{model.DeviceDrive, "vfd, variable speed, variable frequency, frequency converter*, frequency inverter*, soft starter*, variateur*, " +
		"*umrichter*, sanftanlasser*, variador*, frequentieregelaar*, falownik*, преобразователь частоты, altivar*"},
	{Electronics, "sensor*, capteur*, detect*, proximit*, naherungs*, датчик*, monitor*, controller*, controleur*, regulat*, regler*, " +
		"light barrier, light curtain, ethernet, rj45, network switch, transistor*, thyristor*, triac*, optocoupl*, dimmer*, *uberwach*, " +
		"fuse indicator, shunt trip, motor starter, protection relay, pulse generator, signal generator, tacho*, heat source, " +
		"inverseur de source*, source lumineuse, batterie chaude, batterie froide, batterie de condensateur*, bateria de condensador*"},
	{model.DeviceCoil, "coil*, bobin*, *spule, spoel, cewka, civka, катушк*, обмотка, solenoid*, electrovanne*, *magnetventil*, electrovalvula*, elettrovalvol*"},
	{model.DeviceBreaker, "breaker*, circuitbreaker*, mcb, mccb, rcd, rccb, rcbo, residual current, differential switch, disjonct*, interrupteur differentiel, " +
		"*schutzschalter*, leistungsschalter*, sicherungsautomat*, disyuntor*, disjuntor*, guardamotor*, magnetoterm*, salvamotor*, interruptor automatico, " +
		"interruptor diferencial, interruttore automatico, interruttore differenziale, installatieautomaat, aardlek*, wylacznik nadpradowy, " +
		"wylacznik silnikowy, wylacznik roznicow*, jistic*, chranic*, автоматическ* выключател*, выключател* автоматическ*, узо"},
	{model.DeviceFuse, "fuse*, switchfuse*, fusib*, fusive*, *sicherung*, *zekering*, bezpiecznik*, pojistk*, предохранител*"},
	{model.DeviceSupply, "power supply, psu, rectifier*, dc dc, ac dc, inverter*, charger*, redresseur*, onduleur*, chargeur*, bloc d alimentation, " +
		"alimentation stabilisee, alimentation a decoupage, netzteil*, netzgerat*, *gleichrichter*, wechselrichter*, fuente de alimentacion, rectificador*, " +
		"fonte de alimentacao, alimentatore, raddrizzator*, gelijkrichter*, zasilacz*, prostownik*, usmernovac*, блок питания, выпрямител*"},
	{model.DeviceTransformer, "*transformer*, transfo, trafo*, *transformat*, transformador*, trasformator*, *трансформатор*"},
	{model.DeviceLamp, "lamp*, light, lights, bulb*, led, voyant*, ampoule*, luminaire*, *leuchte*, *lampe, piloto, zarowk*, zarovk*, ламп*, светильник*"},
	{model.DeviceContact, "contact, contacts, contacto, contactos, contato*, contatto, contatti, *kontakt, *kontakte, schliesser, offner, wechsler, " +
		"styk*, zestyk*, контакт, контакты"},
	{model.DeviceSwitch, "switch, switches, limitswitch*, button*, pushbutton*, emergency stop, disconnector*, isolator*, selector*, thermostat*, " +
		"interrupt*, interrutt*, poussoir*, bouton*, commutat*, sectionneur*, arret d urgence, fin de course, va et vient, pressostat*, *schalter, *taster, " +
		"not aus, not halt, pulsador*, conmutador*, seccionador*, botao, botoeira*, pulsante, sezionator*, finecorsa, *schakelaar*, drukknop*, " +
		"przycisk*, *lacznik*, *spinac*, vypinac*, prepinac*, tlacitk*, выключател*, переключател*, кнопк*, рубильник*, разъединител*"},
	{model.DeviceOverload, "overload*, thermal relay, relais thermique, motorschutzrelais, uberlast*, bimetall*, rele termico, теплов* реле, реле теплов*"},
	{model.DeviceRelay, "*relay*, *relais*, rele, contactor*, contacteur*, contattor*, contator*, *schutz, stycznik*, przekaznik*, stykac*, реле, контактор*"},
	{model.DeviceMotor, "*motor, motors, motore, moteur*, engine, silnik*, *двигател*, pump, pompe, *pumpe, fan, ventilat*"},
	{model.DeviceLoad, "heater*, heating, convector*, buzzer*, horn, bell, siren*, socket outlet, outlet, socket, cooker, oven, washer, dishwasher, " +
		"chauffage, chauffe eau, radiateur*, sonnerie*, sonnette*, klaxon*, avertisseur*, prise, lave linge, lave vaisselle*, seche linge, " +
		"*heizung*, hupe, summer, *steckdose*, enchufe*, tomada*, presa, stopcontact*, grzalk*, gniazd*, zasuvk*, розетк*, нагревател*, звонок, сирена"},
	{model.DeviceConductor, "terminal block*, terminal strip*, distribution block*, plug, connector*, bornier*, repartiteur*, fiche, connecteur*, klemmleiste*, klemmenleiste*, *stecker, " +
		"steckverbind*, conector*, morsettier*, connettor*, zlacz*, svorkovnic*, клеммник*, разъем*"},
	{model.DeviceSource, "source, src, mains, battery, generator, alternator, distribution point, batterie, pile, generateur, alternateur, " +
		"groupe electrogene, *einspeisung*, *quelle, fuente, acometida, bateria, fonte, sorgente, batteria, bron, zrodlo, akumulator*, zdroj, " +
		"источник*, аккумулятор*, батарея, генератор"},
	{model.DeviceEarth, "earth*, ground*, gnd, pe, chassis, terre, masse, erde, erdung*, tierra, terra, massa, masa, aarde, uziemienie, uzemneni, заземлени*, земля"},
}

// deviceTerms is deviceWords, folded and split into words.
var deviceTerms = sync.OnceValue(func() (rows [][]phrase) {
	for _, row := range deviceWords {
		var terms []phrase
		for term := range strings.SplitSeq(fold.Text(row.words), ", ") {
			terms = append(terms, strings.Fields(term))
		}
		rows = append(rows, terms)
	}
	return rows
})

var devicesNamed = lazy.Memo(func(name string) (classes []model.DeviceClass) {
	words := phraseOf(name)
	for i := range words {
		words[i] = fold.Text(words[i])
	}
	for i, terms := range deviceTerms() {
		if slices.ContainsFunc(terms, words.hasPattern) {
			classes = append(classes, deviceWords[i].class)
		}
	}
	return classes
})

// Devices returns the classes of device of which the first telling name has words, the likeliest first. "Light switch" gives
// a lamp and a switch, and only the drawing can say which it is. The caller must not change the result.
func Devices(names ...string) []model.DeviceClass {
	for _, name := range names {
		if classes := devicesNamed(name); len(classes) > 0 {
			return classes
		}
	}
	return nil
}

// hasPattern reports whether the phrase has the words of a pattern in a row. Each may begin and end with a star.
func (p phrase) hasPattern(pattern phrase) bool {
	for i := 0; i+len(pattern) <= len(p); i++ {
		if slices.EqualFunc(p[i:i+len(pattern)], pattern, fitsPattern) {
			return true
		}
	}
	return false
}

func fitsPattern(word, pattern string) bool {
	stem, anyStart := strings.CutPrefix(pattern, "*")
	stem, anyEnd := strings.CutSuffix(stem, "*")
	switch {
	case anyStart && anyEnd:
		return strings.Contains(word, stem)
	case anyStart:
		return strings.HasSuffix(word, stem)
	case anyEnd:
		return strings.HasPrefix(word, stem)
	}
	return word == stem
}

// Potential is what the name of a wire or a terminal says that it carries.
type Potential uint8

// The potentials. Zero means that the name does not say.
const (
	Live   Potential = iota + 1 // a phase, or the positive pole
	Return                      // the neutral, or the negative pole
	Earth
)

var (
	liveName   = lazy.Regexp(`^(\d/?|[RST]/)?(L[123+]?(/[LN])?|PH[123]?|\+|V\+|\+V|VCC|\+?[1-9]\d{0,2} ?V ?(AC|DC)?\+?)$`)
	returnName = lazy.Regexp(`^(\d*N|N\d|PEN|NEUTR\w*|[-−–]|[LV]-|-V|GND|[0O] ?V ?(AC|DC)?\d?)$`)
	earthName  = lazy.Regexp(`^(PE\d?|EARTH|TERRE)$`)
)

// PotentialOf returns what a name such as "L1", "0VDC" or "PE" stands for.
func PotentialOf(name string) Potential {
	switch name = strings.ToUpper(strings.TrimSpace(name)); {
	case name == "":
	case earthName().MatchString(name):
		return Earth
	case returnName().MatchString(name):
		return Return
	case liveName().MatchString(name):
		return Live
	}
	return 0
}

var potentialWords = map[string]Potential{
	"neutral": Return, "neutre": Return, "neutro": Return, "neutralleiter": Return, "negative": Return, "negatif": Return, "n": Return,
	"pe": Earth, "earth": Earth, "ground": Earth, "terre": Earth,
}

// PotentialIn returns what the name of a source with one terminal says, as in "Neutral source". It does not recognise live ones.
func PotentialIn(name string) Potential {
	for _, word := range phraseOf(fold.Text(name)) {
		if p := potentialWords[word]; p != 0 {
			return p
		}
	}
	return 0
}
