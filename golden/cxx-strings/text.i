%module text
%include <std_string.i>
%{
#include <string>
%}
%inline %{ std::string shout(const std::string &words) { return words + "!"; } %}
