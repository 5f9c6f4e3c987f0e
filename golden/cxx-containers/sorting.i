%module sorting
%include <std_vector.i>
%{
#include <vector>
%}
%inline %{ std::vector<int> reversed(const std::vector<int> &items) { return {items.rbegin(), items.rend()}; } %}
