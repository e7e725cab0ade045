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

std::string
WithIgraph(const std::string& format)
{
    return "python3 -c 'import igraph; igraph.load(\"FILE\", \"" + format +
           "\").write_edgelist(\"edges.txt\")' (on Debian, python3-igraph)";
}

/** The format's name and a command that converts it; no name if it is none of these. */
std::pair<std::string, std::string>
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
        return {"GraphML", WithIgraph("graphml")};
    }
    if (isXmlOf("<fcd-export"))
    {
        return {"SUMO's FCD output",
                "python3 $SUMO_HOME/tools/traceExporter.py --fcd-input FILE --ns2mobility-output "
                "trace.tcl (on Debian, sumo-tools)"};
    }
    if (starts("graph [") || starts("graph["))
    {
        return {"GML", WithIgraph("gml")};
    }
    if (starts("*vertices ") || starts("*network "))
    {
        return {"Pajek", WithIgraph("pajek")};
    }
    if ((starts("digraph") || starts("graph") || starts("strict ")) && has("{", 80) &&
        (has("->") || has("--")))
    {
        return {"Graphviz's DOT",
                "gvpr 'BEGIN{print(\"from\\tto\")} E{print(tail.name, \"\\t\", head.name)}' FILE > "
                "edges.txt (on Debian, graphviz)"};
    }
    if (starts("topology: ("))
    {
        return {"BRITE's output",
                "awk 'e && NF > 2 {print $2, $3} /^Edges/ {e = 1}' FILE > edges.txt"};
    }
    if (ParseInteger(text.substr(0, text.find(' '))) && has(" @", 12) && has(" -> ", 200))
    {
        return {"a Rocketfuel map",
                "awk '{for (i = 2; i <= NF; i++) if (gsub(/^<|>$/, \"\", $i) == 2) print $1, $i}' "
                "FILE > edges.txt"};
    }
    if ((starts("c ") || starts("p ")) && (has("p edge ") || has("p sp ") || has("p col ")))
    {
        return {"DIMACS", "awk '/^[ae] / {print $2, $3}' FILE > edges.txt"};
    }
    if (starts("dl n") && has("data:"))
    {
        return {"UCINET's DL", WithIgraph("dl")};
    }
    if (xml || starts("{\"") || starts("{ \"") || starts("[{") || starts("[ {"))
    {
        return {xml ? "XML" : "JSON", ""};
    }
    return {};
}

} // namespace

void
RefuseForeignFormat(std::string_view head, const std::string& path)
{
    const auto [name, conversion] = RecogniseFormat(SkipPreamble(head));
    if (!name.empty())
    {
        FailAt(path,
               0,
               "this is " + name + ", which is not read; " +
                   (conversion.empty() ? "save it as a table, or as an ns-2 trace"
                                       : "convert it with: " + conversion));
    }
}

} // namespace ns3::trust::detail
