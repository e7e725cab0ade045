// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_WARNINGS_H
#define TRUST_WARNINGS_H

#include "ns3/trust-registry.h"

#include <ostream>
#include <set>
#include <string>

namespace ns3::trust::detail
{

/** The kind of a warning. Its name ends the line, and stays when the wording changes. */
enum class Warning
{
    GENERAL,
    NO_EFFECT,  //!< A setting did nothing.
    INPUT,      //!< A flag or file is legal, but probably not what was meant.
    CONGESTION, //!< The results depend on the load of the channel.
    SILENCE,    //!< Many requests or queries got no answer.
    INCOMPLETE, //!< A column or result file is empty, or leaves something out.
};

/**
 * Write "warning: TEXT [code]" or "warning: TEXT [code: SUBJECT]", once. The subject is the
 * setting, column or file concerned. trust-study acts only on what is in the brackets.
 */
void Warn(Warning code, const std::string& text, const std::string& subject = "");

/** trust-study passes over this one where only a baseline ignores the setting. */
void WarnOfNoEffect(const std::string& setting, const std::string& reason);

/** While it lives, warnings go to its stream, and those given earlier are forgotten. */
class WarningSink
{
  public:
    explicit WarningSink(std::ostream& out);
    WarningSink(const WarningSink&) = delete;
    WarningSink& operator=(const WarningSink&) = delete;
    ~WarningSink();

    void Write(const std::string& text);

  private:
    std::ostream& m_out;
    WarningSink* m_outer;
    std::set<std::string> m_written;
};

} // namespace ns3::trust::detail

#endif // TRUST_WARNINGS_H
