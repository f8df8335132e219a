#include "core/import/script/program.h"

#include <algorithm>

namespace halfspace::script {

void Routine::define(Definition definition) {
    std::vector<Definition>& list = definitions[definition.name];
    const auto place = std::ranges::upper_bound(list, definition.time, {}, &Definition::time);
    list.insert(place, std::move(definition));
}

const Routine* Program::methodOf(const Routine& type, const std::string& name) const {
    const auto [first, last] = named.equal_range(name);
    const auto found =
        std::find_if(first, last, [&](const auto& entry) { return entry.second->owner == &type; });
    return found == last ? nullptr : found->second;
}

const Routine* Program::calledBy(const Node& call, const Routine& from) const {
    const Node& callee = call.kind == Node::Kind::Call ? call.children[0] : call;
    const bool method = callee.kind == Node::Kind::Member;
    if (method ? dialect != Dialect::Python || call.kind != Node::Kind::Call
               : callee.kind != Node::Kind::Name)
        return nullptr;
    if (method && callee.children[0].isName("self") && from.owner != nullptr)
        return methodOf(*from.owner, callee.text);
    const std::string receiver = method ? formula::dottedName(callee.children[0]) : "";
    if (method ? receiver.empty() || imports.contains(receiver.substr(0, receiver.find('.')))
               : from.definitions.contains(callee.text))
        return nullptr;
    // Of two that share a name, neither is taken for the other.
    const Routine* found = nullptr;
    for (auto [entry, last] = named.equal_range(callee.text); entry != last; ++entry) {
        if ((entry->second->owner != nullptr) == method && std::exchange(found, entry->second) != nullptr)
            return nullptr;
    }
    return found;
}

std::string Program::imported(const std::string& name) const {
    const std::size_t dot = std::min(name.find('.'), name.size());
    const auto found = imports.find(name.substr(0, dot));
    return found == imports.end() ? name : found->second + name.substr(dot);
}

std::string nameUnder(const Node& node) {
    if (node.kind == Node::Kind::Name)
        return node.text;
    if (node.kind == Node::Kind::Member && node.text != "T" && !formula::dottedName(node).empty())
        return formula::dottedName(node);
    if (node.kind == Node::Kind::Call && node.children[0].kind == Node::Kind::Member &&
        (node.children[0].text == "reshape" || node.children[0].text == "flatten"))
        return nameUnder(node.children[0].children[0]);
    const bool selects = node.kind == Node::Kind::Member || node.kind == Node::Kind::Call ||
                         node.kind == Node::Kind::Subscript || node.op == formula::Operator::Transpose;
    return selects ? nameUnder(node.children[0]) : "";
}

std::string lastPart(const std::string& name) {
    return name.substr(name.rfind('.') + 1);
}

} // namespace halfspace::script
