// SPDX-License-Identifier: GPL-2.0-only

#include "trust-ns2-command.h"

#include "../../../model/support/trust-text.h"
#include "../text/trust-fields.h"
#include "../text/trust-node-names.h"
#include "../text/trust-number-reader.h"

#include <algorithm>

namespace ns3::trust::detail
{

namespace
{

/** Consumes one line of the little Tcl that traces use. */
class Ns2LineParser
{
  public:
    Ns2LineParser(const TextFile& file, const TextLine& line, NumberReader& numbers)
        : m_file(file),
          m_line(line),
          m_numbers(numbers),
          m_rest(line.text)
    {
    }

    /** The node's id; nothing for a line that moves no node, such as a comment or `$god_`. */
    std::optional<std::string_view> Parse(Ns2Command& command)
    {
        DropComment();
        if (m_rest.empty())
        {
            return std::nullopt;
        }
        command.line = m_line.number;
        auto subject = TakeWord();
        const bool timed = subject == "$ns_" || subject == "$ns";
        if (timed)
        {
            command.time = TakeSchedule();
            subject = TakeWord();
        }
        Expect(m_rest.find(';') == std::string_view::npos, "one command a line");
        subject.remove_prefix(HasPrefix(subject, "\\$") ? 1 : 0);
        const auto verb = TakeWord();
        // setdest's table of hop counts, and the switch that traces rely on being off.
        if (((subject == "$god_" || subject == "$god") && verb == "set-dist") ||
            (subject == "set" && (verb == "god_" || verb == "god")) ||
            (verb == "random-motion" && m_rest == "0"))
        {
            Expect(m_rest.find('$') == std::string_view::npos, "one command a line");
            return std::nullopt;
        }
        const auto node = NodeOf(subject);
        Expect(verb == "set" || verb == "setdest" || verb == "switch",
               "'set', 'setdest' or 'switch'");
        if (verb == "set")
        {
            command.initial = !timed;
            TakeSet(command);
        }
        else if (verb == "switch")
        {
            const std::string state = LowerCase(TakeWord());
            Expect(state == "on" || state == "off", "ON or OFF");
            command.kind = Ns2Command::SWITCH;
            command.value = state == "on" ? 1 : 0;
        }
        else
        {
            TakeSetdest(command);
        }
        Expect(m_rest.empty(), "no more values");
        return node;
    }

  private:
    void Expect(bool met, const char* what) const
    {
        if (!met)
        {
            m_file.Fail(m_line.number,
                        std::string("expected ") + what + " in " + Quote(TrimBlanks(m_line.text)));
        }
    }

    void DropComment()
    {
        // SUMO's vehicle names may hold a '#'.
        bool inId = false;
        std::size_t end = 0;
        for (; end < m_rest.size() && (inId || m_rest[end] != '#'); ++end)
        {
            inId = m_rest[end] == '(' || (inId && m_rest[end] != ')');
        }
        Expect(end == 0 || end == m_rest.size() ||
                   m_rest.find_first_of(" \t;\"}", end - 1) == end - 1 ||
                   TrimBlanks(m_rest.substr(0, end)).empty(),
               "a blank before '#'");
        m_rest = m_rest.substr(0, end);
        DropTerminator();
    }

    void DropTerminator()
    {
        m_rest = TrimBlanks(m_rest);
        while (!m_rest.empty() && m_rest.back() == ';')
        {
            m_rest = TrimBlanks(m_rest.substr(0, m_rest.size() - 1));
        }
    }

    std::string_view TakeWord()
    {
        const auto word =
            m_rest.substr(0,
                          std::min({m_rest.find(' '), m_rest.find('\t'), m_rest.find("\xC2\xA0")}));
        m_rest = TrimBlanks(m_rest.substr(word.size()));
        return word;
    }

    double TakeNumber(const char* what, double least, double most)
    {
        const auto word = TakeWord();
        if (word.empty())
        {
            m_file.Fail(m_line.number, std::string("the ") + what + " is missing");
        }
        const double value = m_numbers.Read(word, m_line.number, what);
        if (value < least || value > most)
        {
            m_file.Fail(m_line.number,
                        std::string("the ") + what + " " + Quote(word) + " is not between " +
                            FormatNumber(least) + " and " + FormatNumber(most));
        }
        return value;
    }

    double TakeCoordinate()
    {
        return TakeNumber("coordinate", -MAX_TRACE_VALUE, MAX_TRACE_VALUE);
    }

    /** Takes `at TIME "..."`, and leaves the inner command. */
    double TakeSchedule()
    {
        Expect(TakeWord() == "at", "'at'");
        const double time = TakeNumber("time", 0, 10 * MAX_TRACE_TIME);
        Expect(m_rest.size() >= 2 && ((m_rest.front() == '"' && m_rest.back() == '"') ||
                                      (m_rest.front() == '{' && m_rest.back() == '}')),
               "a command between quotes or braces");
        m_rest = m_rest.substr(1, m_rest.size() - 2);
        DropTerminator();
        return time;
    }

    std::string_view NodeOf(std::string_view word) const
    {
        Expect((HasPrefix(word, "$node_(") || HasPrefix(word, "$node(")) && word.back() == ')',
               "an ns-2 command for '$node_(ID)'");
        word.remove_prefix(word.find('(') + 1);
        word.remove_suffix(1);
        Expect(word.find_first_of("$[") == std::string_view::npos, "an id without Tcl variables");
        return word;
    }

    void TakeSet(Ns2Command& command)
    {
        const auto axis = TakeWord();
        Expect(axis == "X_" || axis == "Y_" || axis == "Z_", "X_, Y_ or Z_");
        command.kind = static_cast<Ns2Command::Kind>(Ns2Command::SET_X + axis[0] - 'X');
        command.value = TakeCoordinate();
    }

    /** "X Y SPEED" or "X Y Z SPEED". */
    void TakeSetdest(Ns2Command& command)
    {
        command.x = TakeCoordinate();
        command.y = TakeCoordinate();
        const auto rest = m_rest;
        TakeWord();
        const bool hasHeight = !m_rest.empty();
        m_rest = rest;
        if (hasHeight)
        {
            command.z = TakeCoordinate();
        }
        command.value = TakeNumber("speed", 0, 1e30);
        constexpr double JUMP_SPEED = 1e6; // m/s
        command.kind = command.value >= JUMP_SPEED ? Ns2Command::JUMP : Ns2Command::SETDEST;
    }

    const TextFile& m_file;
    const TextLine& m_line;
    NumberReader& m_numbers;
    std::string_view m_rest;
};

} // namespace

TraceCommands
ReadNs2Commands(TextFile& file, std::vector<std::string>& names)
{
    const auto head = TrimBlanks(file.GetHead());
    const auto words = LowerCaseWords(head.substr(0, head.find_first_of("\r\n")));
    if (words.size() >= 3 && !IsCommentLine(head) && ParseNumber(words[0]))
    {
        file.Fail(1, "these are rows of numbers, not the commands of an ns-2 trace");
    }
    // Ids are Tcl's array keys, which are text. A mistyped one fails for want of a position.
    NodeNames ids(file, NodeNames::Mode::LITERAL);
    NumberReader numbers(file);
    TraceCommands byKey;
    constexpr double COMMAND_BYTES = 300; // With the waypoints and events that ns-3 makes of it.
    file.CountRowsToHold(COMMAND_BYTES, "$god");
    for (TextLine line; file.Next(line);)
    {
        Ns2Command command;
        if (const auto node = Ns2LineParser(file, line, numbers).Parse(command))
        {
            const std::size_t key = ids.Add(*node, line.number);
            byKey.resize(std::max(byKey.size(), key + 1));
            byKey[key].push_back(command);
        }
    }
    numbers.Finish();
    if (byKey.empty())
    {
        file.Fail(0, "the file has no ns-2 command that places or moves a node");
    }
    auto order = ids.Finish();
    names = std::move(order.names);
    TraceCommands commands(byKey.size());
    for (std::size_t key = 0; key < byKey.size(); ++key)
    {
        commands[order.indices[key]] = std::move(byKey[key]);
    }
    return commands;
}

} // namespace ns3::trust::detail
