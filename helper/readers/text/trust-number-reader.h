// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_NUMBER_READER_H
#define TRUST_NUMBER_READER_H

#include "trust-text-file.h"

#include <optional>

namespace ns3::trust::detail
{

/** The whole text as a finite number, with a decimal point or a decimal comma. */
std::optional<double> ParseDecimal(std::string_view text);

/** Whether the mark could as well separate thousands, as in "1,250" and "12.000". */
bool MayGroupThousands(std::string_view number);

/** Reads the numbers of one file, and checks that together they show what their marks mean. */
class NumberReader
{
  public:
    explicit NumberReader(const TextFile& file)
        : m_file(file)
    {
    }

    /** Throws unless the text is a number; `what` names it in the message. */
    double Read(std::string_view text, std::size_t line, std::string_view what);

    /** Call after the last number. Throws if one of them may be a thousand times larger. */
    void Finish() const;

  private:
    struct MarkUse
    {
        bool decimal = false; ///< some number can only be read with this as its decimal mark
        std::size_t doubtfulLine = 0;
        std::string doubtful;
    };

    const TextFile& m_file;
    MarkUse m_point;
    MarkUse m_comma;
};

} // namespace ns3::trust::detail

#endif // TRUST_NUMBER_READER_H
