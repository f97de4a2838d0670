//! What may be wrong with a spec's points and shares.

crate::message::messages! {
    group = "states";

    needs_two_properties(count: Number) = "a state needs exactly two properties, and this has {count}",
        hint = "give two, such as `dry-bulb` and `relative-humidity`";
    too_many_points(limit: Number) = "this chart has more than the limit of {limit} points and processes",
        hint = "plot many states as `readings`";
    name_repeated(name: Quoted) = "two points are called {name}", hint = "give one of them another name";
    unknown_point(name: Quoted) = "there is no point {name} before this process";
    not_a_share(text: Quoted) = "{text} is no share from 0 to 1", hint = "write it like `0.75` or `75 %`";
}
