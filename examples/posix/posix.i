%module posix

%fails("$result == -1", "errno") "*stat", "*dir", "*link", access;
%fails("$result == NULL", "errno") opendir;
%results("struct stat *") "*stat";
%frees(closedir) opendir;

%include <sys/stat.h>
%include <dirent.h>
%include <unistd.h>
