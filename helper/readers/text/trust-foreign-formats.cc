// SPDX-License-Identifier: GPL-2.0-only

#include "trust-foreign-formats.h"

#include "../../../model/support/trust-text.h"
#include "trust-fields.h"
#include "trust-read-messages.h"

#include <algorithm>
#include <sstream>

namespace ns3::trust::detail
{

namespace
{

/** In lower case and with one blank between words, from the first line that is no preamble. */
std::string
SkipPreamble(std::string_view head)
{
    head = TrimBlanks(head);
    if (HasPrefix(head, "/*"))
    {
        head.remove_prefix(std::min(head.find("*/"), head.size() - 2) + 2);
    }
    std::string text;
    std::istringstream lines{LowerCase(head)};
    for (std::string line; std::getline(lines, line);)
    {
        const auto opens = [&](const char* word) { return HasPrefix(TrimBlanks(line), word); };
        const auto preambles = {"#", "%", "//", "creator \"", "version "};
        if (!text.empty() || std::none_of(preambles.begin(), preambles.end(), opens))
        {
            std::istringstream words(line);
            for (std::string word; words >> word;)
            {
                text += word + " ";
            }
        }
    }
    return text;
}

} // namespace

void
RefuseForeignFormat(std::string_view head, const std::string& path)
{
    const std::string text = SkipPreamble(head);
    const auto starts = [&](const char* prefix) { return HasPrefix(text, prefix); };
    const auto has = [&](const char* part, std::size_t within = std::string::npos) {
        return text.find(part) < within;
    };
    const bool xml = starts("<?xml") || starts("<!--") || starts("<!doctype");
    const auto isXmlOf = [&](const char* root) { return starts(root) || (xml && has(root)); };
    const bool dot = starts("digraph") || starts("graph") || starts("strict ");
    const bool numbered = ParseInteger(text.substr(0, text.find(' '))).has_value();
    const std::pair<const char*, bool> formats[] = {
        {"GraphML", isXmlOf("<graphml")},
        {"SUMO's FCD output", isXmlOf("<fcd-export")},
        {"GML", starts("graph [") || starts("graph[")},
        {"Pajek", starts("*vertices ") || starts("*network ")},
        {"Graphviz's DOT", dot && has("{", 80) && (has("->") || has("--"))},
        {"BRITE's output", starts("topology: (")},
        {"a Rocketfuel map", numbered && has(" @", 12) && has(" -> ", 200)},
        {"DIMACS",
         (starts("c ") || starts("p ")) && (has("p edge ") || has("p sp ") || has("p col "))},
        {"UCINET's DL", (starts("dl ") || starts("dl,")) && (has("=", 30) || has("data:"))},
        {"XML", xml},
        {"JSON", starts("{\"") || starts("{ \"") || starts("[{") || starts("[ {")}};
    for (const auto& [name, recognised] : formats)
    {
        if (recognised)
        {
            FailAt(path, 0, std::string("this is ") + name + ", which is not read");
        }
    }
}

} // namespace ns3::trust::detail
