// SPDX-License-Identifier: GPL-2.0-only

#include "trust-ns2-command.h"

#include "../../../model/support/trust-text.h"
#include "../text/trust-fields.h"
#include "../text/trust-read-limits.h"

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

    std::optional<Ns2Statement> Parse()
    {
        DropComment();
        if (m_rest.empty())
        {
            return std::nullopt;
        }
        Ns2Command command;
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
        return Ns2Statement{node, command};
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

std::optional<Ns2Statement>
ParseNs2Line(const TextFile& file, const TextLine& line, NumberReader& numbers)
{
    return Ns2LineParser(file, line, numbers).Parse();
}

} // namespace ns3::trust::detail
