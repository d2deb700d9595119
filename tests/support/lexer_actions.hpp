// Small grammars that together use every lexer action.
#pragma once

namespace parsebench::testing {

inline constexpr const char* kModesGrammar = R"(%ebnf
%token W /[a-z]+/
%skip /\s+/
%skip '(*' push comment
%token OPEN '"' push string
%token '}' '}' pop
%more '<' push angled
%skip '@' goto numbers
%mode comment
%skip '(*' push comment
%skip '*)' pop
%skip /[\s\S]/
%mode string
%token TEXT /[^"{]+/
%token '{' '{' push default
%token CLOSE '"' pop
%mode angled
%more /[^<>]+/
%more '<' push inner
%token ANGLED '>' pop
%mode inner
%more /[^<>]+/
%more '<' push inner
%more '>' pop
%mode numbers
%token N /[0-9]+/
%skip ' '
%skip '!' goto default
%mode default
items -> (W | N | ANGLED | OPEN (TEXT | '{' items '}')* CLOSE)*
)";

inline constexpr const char* kDelimitersGrammar = R"(%ebnf
%bytes
%token W /[a-z]+/
%token S /'[^']*'/
%token LONG '[' /=*/ '[' until ']' same ']'
%token BODY '$' /[a-z]*/ '$' until '$' same '$'
%skip /\s+/
%skip '/*' until '*/'
%skip /#[^\n]*/ first
items -> (W | S | LONG | BODY | '#' | '[' items ']')*
)";

inline constexpr const char* kIndentGrammar = R"(%ebnf
%token W /[a-z]+/
%skip /[ \t]+|#[^\n]*|\\\n/
%skip '\n' newline
%terminator NL
%indent IN OUT
%brackets '(' ')'
%soft match as W after NL IN OUT before W '(' reaching ':'
block -> (match? words (NL | ':' NL IN block OUT))*
words -> (W | '(' words? ')')+
)";

inline constexpr const char* kTerminatorGrammar = R"(%ebnf
%token W /[a-z]+/
%skip / +|\/\*[^*\n]*\*\//
%skip /\n|\/\*[^*\n]*\n[^*]*\*\// newline
%terminator ';' after W ')'
block -> ((label W | sum) ';')*
label -> W ':'
sum -> term ('+' term)*
term -> W | '(' sum ')'
)";

}  // namespace parsebench::testing
