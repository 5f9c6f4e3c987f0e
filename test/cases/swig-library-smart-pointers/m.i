%include <boost_shared_ptr.i>
%include <std_auto_ptr.i>
%include <argcargv.i>

%shared_ptr(Node)
%shared_ptr(Leaf)
%auto_ptr(Token)

%{
#include <boost/enable_shared_from_this.hpp>
#include <vector>
static int alive;
%}

%inline %{
int live() { return alive; }

struct Node : boost::enable_shared_from_this<Node> {
  int value;
  Node(int value = 0) : value(value) { alive++; }
  virtual ~Node() { alive--; }
  long owners() { return shared_from_this().use_count() - 1; }
};
struct Leaf : Node {};

struct Tree {
  boost::shared_ptr<Node> root;
  std::vector<boost::shared_ptr<Node> > both() { return {root, root}; }
};

boost::shared_ptr<Node> grow() { return boost::shared_ptr<Node>(new Leaf); }
boost::shared_ptr<Node> nothing() { return {}; }
long uses(const boost::shared_ptr<Node> &node) { return node.use_count(); }
int look(boost::shared_ptr<const Node> node) { return node->value; }
int look_in_std(std::shared_ptr<Node> node) { return node->value; }

struct Token {
  int value;
  Token(int value) : value(value) { alive++; }
  ~Token() { alive--; }
};
std::auto_ptr<Token> mint(int value) { return std::auto_ptr<Token>(value ? new Token(value) : 0); }
int spend(std::auto_ptr<Token> token) { return token.get() ? token->value : -1; }
int peek(const std::auto_ptr<Token> &token) { return token->value; }

int start(int ARGC, char **ARGV) { return ARGC + (ARGC ? ARGV[0][0] : 0); }
int start(double) { return -1; }
%}
