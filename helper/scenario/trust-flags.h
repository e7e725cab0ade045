// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_FLAGS_H
#define TRUST_FLAGS_H

#include "ns3/trust-error.h"

#include <cmath>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace ns3::trust::detail
{

/** The declaration of a flag. Parsing, checking, help and run.json all follow from it. */
struct FlagInfo
{
    struct Value
    {
        enum Kind
        {
            TEXT,
            LIST,   //!< Comma-separated.
            SWITCH, //!< May stand with no value.
            NUMBER,
            WHOLE,
            ALIAS //!< It only sets its attribute, which checks it.
        };

        Kind kind{TEXT};
        std::string fallback{};             //!< Empty if it has no default, or that is derived.
        std::vector<std::string> choices{}; //!< Empty for any text.
        double lowest{0};
        double highest{0};
        std::string attribute{}; //!< What Flags::Alias sets, after "ns3::trust::".
    };

    enum About
    {
        SCENARIO,
        RUN, //!< A repeated run is of the same scenario, whatever its value.
        CALL //!< As RUN, and left out of run.json.
    };

    std::string name;
    std::string help;
    Value value;
    /** For the message when it is given in vain; empty if it always applies. */
    std::string appliesTo;
    About about{SCENARIO};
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
    void AddEnvironment(const std::map<std::string, std::string>& attributes);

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

    /** As given, or else its default; nothing if it has none. */
    std::optional<std::string> Text(const std::string& name);
    /** With a default that only the caller knows. */
    std::string Text(const std::string& name, const std::string& fallback);
    /** It must be given or have a default. `most` narrows its range. */
    double Number(const std::string& name, double most = INFINITY);
    bool Switch(const std::string& name);

    /** Whether `name` is given, and counts rather than `rival`, which sets the same thing. */
    bool Prefers(const std::string& name, const std::string& rival) const;

    /** If the flag is given, make it the default of its attribute, or of this one. */
    void Alias(const std::string& name, std::string attribute = "");

    /** Alias each flag of that kind which applies there. */
    void ApplyAliases(const std::string& appliesTo);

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

    /** Every flag that was read, with the value that it took, but for those about the call. */
    std::map<std::string, std::string> GetRecorded() const;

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
