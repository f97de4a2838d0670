//! The errors and warnings of a worksheet.

crate::message::messages! {
    group = "worksheet";

    too_many_questions() = "this worksheet has more than the limit of 2,000 questions in all its versions",
        hint = "split it into worksheets with different seeds";
    topic_missing() = "`topic` is missing here",
        hint = "add `topic: …`; or write a question of your own as `{{ ask: …, answer: … }}`";
    count_has_no_effect() = "`count` has no effect on a question of your own";
    no_question_fits() = "no question on this topic fits within all the tables and charts of this spec",
        hint = "widen their ranges so that they overlap, or put the worksheet in a spec of its own";

    // These are about the readings under `given`.
    readings_do_not_suit_topic(example: Text) = "these readings do not make a question on this topic",
        hint = "write them like `given: {{ {example} }}`";
    humidifying_warms() = "humidifying cools the air", hint = "end it at a lower dry bulb";
    air_dry_or_saturated() = "this air is dry or saturated, which leaves nothing to work out",
        hint = "give another wet bulb";
    altitude_unusable() = "no question can be worked at this altitude",
        hint = "give one below 11 km, and not the one that the atmosphere is reckoned from";
    air_outside_chart() = "this air lies outside the psychrometric chart that the students have",
        hint = "give the spec a `psychrometric-chart` with wider ranges, or the site a wider `climate`";
    parcel_outside_diagram(coldest: Number, warmest: Amount) = "this parcel is not on the diagram that the students have",
        hint = "keep the dew point at or below the temperature, and both from {coldest} to {warmest}";
    parcel_does_not_condense(pressure: Amount) = "this parcel condenses only at {pressure}, above where it is lifted to",
        hint = "lift it higher, with `until: {{ pressure: … }}`";
}
