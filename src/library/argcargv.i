/* One argument for a count and an array of strings, as main takes them. Name the parameters so, or use
 * %apply (int ARGC, char **ARGV) { (size_t argc, const char **argv) }.
 *
 * With CFFI the argument is a list of strings. The other FFIs pass an array that ends with a null pointer.
 */
%typemap(ctype) (int ARGC, char **ARGV) "char **";
%typemap(cin) (int ARGC, char **ARGV) "quaffi::string-list";
#ifdef SWIGCFFI
%typemap(lispclass) (int ARGC, char **ARGV) "cl:list";
#endif

%typemap(in) (int ARGC, char **ARGV) {
  $2 = ($2_ltype)$input;
  for ($1 = 0; $input[$1]; $1++) {}
}

%apply (int ARGC, char **ARGV) {
  (int ARGC, const char **ARGV), (int ARGC, char *ARGV[]), (int ARGC, const char *ARGV[])
};
