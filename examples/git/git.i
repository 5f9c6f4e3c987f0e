%module git

%results("git_* **", "git_oid *out", "git_oid *id") "git_*";
%fails("$result < 0 && $result != GIT_ITEROVER", "git_error_last()->message") "git_*";
%frees("git_*_free") "git_*";
%vector(buffer, len) git_blob_create_from_buffer;
%vector(parents, parent_count) git_commit_create;
%flags(git_sort_t, sort_mode) git_revwalk_sorting;
%boolean(is_bare) "git_*";

%include <git2.h>
