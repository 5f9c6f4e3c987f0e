%module nodes
%newobject make_node;
%delobject drop_node;
%inline %{
struct Node {};
Node *make_node() { return new Node; }
void drop_node(Node *node) { delete node; }
%}
