//! The messages that several modules share.

crate::message::messages! {
    group = "common";

    did_you_mean(nearest: Value) = "did you mean `{nearest}`?";
    did_you_mean_or_one_of(nearest: Value, choices: List) = "did you mean `{nearest}`? The choices are: {choices}";
    use_one_of(choices: List) = "use one of: {choices}";
    nothing_to_choose() = "there is nothing to choose from here";
    leave_it_out() = "leave it out";
    check_value_and_unit() = "check the value and its unit";

    cannot_read(path: Text, cause: Text) = "cannot read {path}: {cause}";
    #[cfg(feature = "disk")]
    cannot_write(path: Text, cause: Text) = "cannot write {path}: {cause}";
    cannot_hand_over(path: Text, cause: Text) = "cannot hand over {path}: {cause}";
    check_spelling_of_path() = "check the spelling; a path in a spec starts from the spec's own folder";
    free_disk_space() = "free some disk space and try again";
    check_path() = "check what is at that path, and that you are allowed to use it";

    for_site(site: Text, problem: Message) = "for {site}: {problem}";
}
