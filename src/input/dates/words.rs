//! The words that may stand in a date or a time. Any other makes the text no date.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::input::headings::plain_letters;

/// A name may be cut to three letters or more, if no other month starts with them.
const MONTHS: [&str; 12] = [
    "january enero janeiro ιανουαριου ιανουαριος январь января janvier januar januari gennaio",
    "february febrero fevereiro φεβρουαριου φεβρουαριος февраль февраля fevrier februar februari febbraio",
    "march marzo marco μαρτιου μαρτιος март марта mars marz mrz maart mrt",
    "april abril απριλιου απριλιος апрель апреля avril aprile",
    "may mayo maio μαιου μαιος маи мая mai mei maggio",
    "june junio junho ιουνιου ιουνιος июнь июня juin juni giugno",
    "july julio julho ιουλιου ιουλιος июль июля juillet juli luglio",
    "august agosto αυγουστου αυγουστος август августа aout augustus",
    "september septiembre setiembre setembro σεπτεμβριου σεπτεμβριος сентябрь сентября septembre settembre",
    "october octubre outubro οκτωβριου οκτωβριος октябрь октября octobre oktober ottobre",
    "november noviembre novembro νοεμβριου νοεμβριος ноябрь ноября novembre",
    "december diciembre dezembro δεκεμβριου δεκεμβριος декабрь декабря decembre dezember dicembre",
];
/// A name may be cut to two letters or more.
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday lunes martes miercoles jueves \
    viernes sabado domingo segunda terca quarta quinta sexta δευτερα τριτη τεταρτη πεμπτη παρασκευη σαββατο \
    κυριακη понедельник вторник среда четверг пятница суббота воскресенье lundi mardi mercredi jeudi vendredi \
    samedi dimanche montag dienstag mittwoch donnerstag freitag samstag sonntag";
const OTHERS: [(Word, &str); 6] = [
    (Word::Morning, "am a πμ дп утра manha manana madrugada vorm 上午 午前 오전"),
    (Word::Afternoon, "pm p μμ пп дня вечера tarde noite noche nachm 下午 午後 오후"),
    (Word::Greenwich, "z utc gmt tu"),
    (Word::Hours, "h hs hr hrs uhr ч 時 时"),
    (
        Word::Filler,
        "t at de del da la las as of st nd rd th feira г в στις m min s 年 月 日 分 秒 년 월 일 пн вт ср чт пт сб вс",
    ),
    // Zones, which are left as they are: a file's times stay on its own clock.
    (
        Word::Filler,
        "lt lst ldt local est edt cst cdt mst mdt pst pdt akst akdt hst ast adt nst ndt bst cet cest mez mesz eet \
         eest wet west msk мск ist jst kst sgt hkt aest aedt acst acdt awst nzst nzdt brt art clt clst cot pet bot \
         sast eat cat wat",
    ),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    Month(u8),
    Morning,
    Afternoon,
    Greenwich,
    /// Follows an hour, as in `13h00`.
    Hours,
    /// Says nothing that is needed, as a weekday does.
    Filler,
}

static KNOWN: LazyLock<HashMap<&'static str, Word>> = LazyLock::new(|| {
    // `None` for an abbreviation that two months share.
    let mut months: HashMap<&str, Option<u8>> = HashMap::new();
    for (names, month) in MONTHS.into_iter().zip(1..) {
        for short in abbreviations(names, 3) {
            let is_shared = months.get(short).is_some_and(|&other| other != Some(month));
            months.insert(short, if is_shared { None } else { Some(month) });
        }
    }
    // A later meaning replaces an earlier one.
    let mut known: HashMap<&str, Word> =
        abbreviations(WEEKDAYS, 2).map(|short| (short, Word::Filler)).collect();
    known.extend(months.into_iter().filter_map(|(short, month)| Some((short, Word::Month(month?)))));
    for (word, spellings) in OTHERS {
        known.extend(spellings.split_whitespace().map(|spelling| (spelling, word)));
    }
    known
});

/// Every start of each name that has at least `least_letters`.
fn abbreviations(names: &str, least_letters: usize) -> impl Iterator<Item = &str> {
    names.split_whitespace().flat_map(move |name| {
        name.char_indices().skip(least_letters - 1).map(move |(offset, c)| &name[..offset + c.len_utf8()])
    })
}

pub fn meaning(word: &str) -> Option<Word> {
    match word {
        // These are on every line of many large files.
        "T" => Some(Word::Filler),
        "Z" => Some(Word::Greenwich),
        "AM" => Some(Word::Morning),
        "PM" => Some(Word::Afternoon),
        _ => KNOWN.get(word).or_else(|| KNOWN.get(plain_letters(word).as_str())).copied(),
    }
}
