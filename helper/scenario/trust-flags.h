// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_FLAGS_H
#define TRUST_FLAGS_H

#include "ns3/trust-error.h"

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace ns3::trust::detail
{

struct FlagInfo
{
    std::string name;
    std::string help;
    /** For the message when it is given in vain; empty if it always applies. */
    std::string appliesTo{};
    bool isSwitch{false}; //!< May stand with no value.
};

const std::vector<FlagInfo>& GetFlagInfo();

/**
 * trust-sim's command line. It remembers what was read, so that a flag with no effect can be
 * refused and the run can be recorded. All methods throw InputError.
 */
class Flags
{
  public:
    using Settings = std::vector<std::pair<std::string, std::string>>;

    explicit Flags(const std::vector<std::string>& arguments);

    /** Take the defaults of attributes in the environment as if they were on the command line. */
    void AddEnvironment(const Settings& attributes);

    /** The settings of an earlier run. */
    struct Record
    {
        Settings flags;
        Settings attributes; //!< Those that were given.
        Settings defaults;
        Settings derived; //!< The flags and defaults that were worked out from the others.
    };

    /**
     * Take from an earlier run what the command line does not give. Its defaults, and what it
     * derived, hold only while the scenario is not changed.
     */
    void Inherit(const Record& record);

    /** Unless the flag is given, it has this value, which follows from other settings. */
    void Derive(const std::string& name, const std::string& value);

    /** The flags and attributes that followed from other settings, and have acted. */
    std::map<std::string, std::string> GetDerived() const;

    bool Has(const std::string& name) const;

    /** Whether it is on the command line itself, and not from a repeated run. */
    bool WasTyped(const std::string& name) const
    {
        return m_typed.count(name) > 0;
    }

    std::string Text(const std::string& name, const std::string& fallback);
    /** Nothing if it is not given. */
    std::optional<std::string> Text(const std::string& name);
    std::string Choice(const std::string& name, const std::vector<std::string>& choices);
    double Number(const std::string& name, double fallback, double lowest, double highest);
    uint64_t Whole(const std::string& name, uint64_t fallback, uint64_t lowest, uint64_t highest);
    bool Switch(const std::string& name);

    /** Whether `name` is given, and counts rather than `rival`, which sets the same thing. */
    bool Prefers(const std::string& name, const std::string& rival) const;

    /** If the flag is given, make it the default of "ns3::trust::" + attribute. */
    void Alias(const std::string& name, const std::string& attribute);

    /** Run `use`, putting the flag's name before any InputError. */
    template <typename Use>
    auto ForFlag(const std::string& name, Use use) const
    {
        try
        {
            return use();
        }
        catch (const InputError& error)
        {
            throw InputError(Spell(name) + ": " + error.what());
        }
    }

    /** Apply the --ns3::Type::Name=value flags, and those that name one of ns-3's global values. */
    void ApplyAttributes();

    /** Warn of attributes that no object took. This module's objects all exist before the run, but
     * not all of ns-3's. */
    void WarnOfUntakenAttributes(bool afterTheRun) const;
    void RefuseUnread() const;

    /** Every flag that was read, with the value that it took. */
    const std::map<std::string, std::string>& GetRead() const
    {
        return m_read;
    }

    const Settings& GetAttributes() const
    {
        return m_attributes;
    }

  private:
    /** As the user gave it. */
    std::string Spell(const std::string& name) const;

    std::map<std::string, std::string> m_given;
    std::map<std::string, std::string> m_read;
    std::set<std::string> m_typed; //!< Flags and attributes that are on the command line itself.
    std::set<std::string> m_fromEnvironment;
    std::map<std::string, std::string> m_derived;
    Settings m_attributes;
    Settings m_recordedDefaults;
    std::map<std::string, std::function<bool()>> m_taken; //!< By attribute.
};

} // namespace ns3::trust::detail

#endif // TRUST_FLAGS_H
