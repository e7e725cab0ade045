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

/** The format's name; empty if it is none of these. */
std::string
RecogniseFormat(const std::string& text)
{
    const auto starts = [&](const char* prefix) { return HasPrefix(text, prefix); };
    const auto has = [&](const char* part, std::size_t within = std::string::npos) {
        return text.find(part) < within;
    };
    const bool xml = starts("<?xml") || starts("<!--") || starts("<!doctype");
    const auto isXmlOf = [&](const char* root) { return starts(root) || (xml && has(root)); };
    if (isXmlOf("<graphml"))
    {
        return "GraphML";
    }
    if (isXmlOf("<fcd-export"))
    {
        return "SUMO's FCD output";
    }
    if (starts("graph [") || starts("graph["))
    {
        return "GML";
    }
    if (starts("*vertices ") || starts("*network "))
    {
        return "Pajek";
    }
    if ((starts("digraph") || starts("graph") || starts("strict ")) && has("{", 80) &&
        (has("->") || has("--")))
    {
        return "Graphviz's DOT";
    }
    if (starts("topology: ("))
    {
        return "BRITE's output";
    }
    if (ParseInteger(text.substr(0, text.find(' '))) && has(" @", 12) && has(" -> ", 200))
    {
        return "a Rocketfuel map";
    }
    if ((starts("c ") || starts("p ")) && (has("p edge ") || has("p sp ") || has("p col ")))
    {
        return "DIMACS";
    }
    if ((starts("dl ") || starts("dl,")) && (has("=", 30) || has("data:")))
    {
        return "UCINET's DL";
    }
    if (xml || starts("{\"") || starts("{ \"") || starts("[{") || starts("[ {"))
    {
        return xml ? "XML" : "JSON";
    }
    return {};
}

} // namespace

void
RefuseForeignFormat(std::string_view head, const std::string& path)
{
    if (const auto name = RecogniseFormat(SkipPreamble(head)); !name.empty())
    {
        FailAt(path, 0, "this is " + name + ", which is not read");
    }
}

} // namespace ns3::trust::detail
