%include <argcargv.i>
%apply (int ARGC, char **ARGV) { (size_t count, const char **words) };

%inline %{
#include <string.h>
int letters(int ARGC, char **ARGV) {
  int total = 0;
  for (int i = 0; i < ARGC; i++) total += (int)strlen(ARGV[i]);
  return ARGV[ARGC] ? -1 : total;
}

/* As getopt does, it changes the array. */
int last_initial(int offset, size_t count, const char **words) {
  words[0] = words[count - 1];
  words[count - 1] = "static";
  return words[0][0] + offset;
}
%}
