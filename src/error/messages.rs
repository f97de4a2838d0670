//! The messages that several modules share.

crate::message::messages! {
    group = "common";

    did_you_mean(nearest: Value) = "did you mean `{nearest}`?";
    did_you_mean_or_one_of(nearest: Value, choices: List) = "did you mean `{nearest}`? The choices are: {choices}";
    use_one_of(choices: List) = "use one of: {choices}";
    nothing_to_choose() = "there is nothing to choose from here";
    leave_it_out() = "leave it out";
    check_value_and_unit() = "check the value and its unit";
    for_site(site: Text, problem: Message) = "for {site}: {problem}";
}
