#include "core/formula/parser.h"

#include <algorithm>

namespace halfspace::formula {

Parser::Level::Level(Parser& parser, Spacing spacing) : parser_(parser), outer_(parser.spacing_) {
    if (parser_.depth_ == deepestNesting)
        parser_.refuse("The text is nested more than " + std::to_string(deepestNesting) +
                           " levels deep, which is the limit",
                       Wording::Sentence);
    parser_.spacing_ = spacing;
    ++parser_.depth_;
}

Parser::Level::~Level() {
    parser_.spacing_ = outer_;
    --parser_.depth_;
}

const Token& Parser::peek(std::size_t ahead) {
    while (depth_ > 0 && spacing_ == Spacing::Nothing && tokens_[position_].kind == Token::Kind::LineEnd)
        ++position_;
    return tokens_[std::min(position_ + ahead, tokens_.size() - 1)];
}

bool Parser::accept(std::string_view symbol) {
    const bool found = peek().is(symbol);
    position_ += found ? 1 : 0;
    return found;
}

void Parser::expect(std::string_view symbol) {
    if (peek().kind == Token::Kind::End)
        refuse("The closing " + quotedSource(symbol) + " is missing", Wording::Sentence);
    if (!accept(symbol))
        refuseNext();
}

void Parser::refuse(const std::string& cause, Wording wording) {
    throw SyntaxError(cause, wording, peek().span);
}

void Parser::refuseNext() {
    if (peek().is("∞"))
        refuse("is not finite", Wording::Predicate);
    if (peek().is("\u202f"))
        refuse("is ambiguous: its space may group digits or separate entries", Wording::Predicate);
    while (peek().kind == Token::Kind::LineEnd)
        ++position_;
    if (peek().kind == Token::Kind::End)
        refuse("a number is missing at the end");
    refuse(quotedSource(peek().spelling) + " is not expected here");
}

void Parser::note(const std::string& sentence) {
    if (notation_.lenient && std::ranges::find(notes_, sentence) == notes_.end())
        notes_.push_back(sentence);
}

bool Parser::startsNewEntry() {
    return spacing_ == Spacing::SeparatesEntries && peek().spaceBefore;
}

} // namespace halfspace::formula
