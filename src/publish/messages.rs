//! What `build` and `check` say about an output folder.

crate::message::messages! {
    group = "publish";

    bad_folder_name(name: Quoted) = "{name} cannot name an output folder", hint = "rename the spec's file";
    link_in_folder(path: Text) = "{path} is a link, so files there would be outside the output folder",
        hint = "remove the link";
    would_overwrite_input(path: Text) = "this would write over {path}, which the build reads",
        hint = "give the sheet another `name`, or build into another folder with `--out`";
    folder_in_place_of_file(path: Text) = "cannot write {path}: a folder is in its place",
        hint = "move that folder away";
    cannot_write_in(path: Text, cause: Text) = "cannot write in {path}: {cause}";
    cannot_create(path: Text, cause: Text) = "cannot create {path}: {cause}";
    cannot_move(path: Text, cause: Text) = "cannot move {path}: {cause}";
    cannot_restore(path: Text, cause: Text) = "cannot restore {path}: {cause}";
    close_the_file() = "close it in any viewer, and check that its folder may be changed; the folder is as it was";
    no_locks(path: Text) = "{path} is on a file system without locks",
        hint = "do not run two builds into it at once";

    edited_file_moved(path: Text, new_path: Text) = "{path} has been edited, so it was moved to {new_path}",
        hint = "keep your own files outside this folder";
    foreign_file_moved(path: Text, new_path: Text) = "{path} is not from a build, so it was moved to {new_path}",
        hint = "keep your own files outside this folder";
    edited_file_kept(path: Text) = "{path} is no longer made, but it has been edited, so it was kept",
        hint = "delete it yourself if you do not need it";

    manifest_unreadable(cause: Text) = "this manifest cannot be used: {cause}",
        hint = "restore it, or move it away: the next build then writes a new one, and loses nothing";
    manifest_path_outside(path: Quoted) = "this manifest cannot be used: {path} is not a file inside its folder",
        hint = "restore it, or move it away: the next build then writes a new one, and loses nothing";
    manifest_version(found: Number, known: Number) =
        "this manifest cannot be used: it has format version {found}, and this airsheet reads version {known}",
        hint = "update airsheet, or build into another folder";
}
