//! The words that may stand in a date or a time. Any other makes the text no date.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::input::headings::plain_letters;

/// Any start of three letters or more stands for the name, if it starts no other month's.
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
/// Any start of two letters or more stands for the name.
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
    Hours,
    Filler,
}

static KNOWN: LazyLock<HashMap<&'static str, Word>> = LazyLock::new(|| {
    let starts = |names: &'static str, least: usize| {
        names.split_whitespace().flat_map(move |name| {
            name.char_indices().skip(least - 1).map(move |(offset, c)| &name[..offset + c.len_utf8()])
        })
    };
    let mut months = HashMap::new();
    for (names, month) in MONTHS.into_iter().zip(1..) {
        for start in starts(names, 3) {
            let known = months.entry(start).or_insert(Some(month));
            *known = known.filter(|&other| other == month);
        }
    }
    let mut known: HashMap<&str, Word> = starts(WEEKDAYS, 2).map(|start| (start, Word::Filler)).collect();
    known.extend(months.into_iter().filter_map(|(start, month)| Some((start, Word::Month(month?)))));
    known.extend(
        OTHERS.into_iter().flat_map(|(word, list)| list.split_whitespace().map(move |name| (name, word))),
    );
    known
});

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
