// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/support/trust-plugin-call.h"
#include "trust-python-object.h"

#include "ns3/trust-behaviour.h"

#include <cmath>

namespace ns3::trust::detail
{

namespace
{

template <typename Base>
class PythonBehaviour : public Scripted<Base>
{
  protected:
    void OnJoin() override
    {
        static const py::handle makeMembership = Import("behaviours", "Membership");
        const Behaviour::Membership& own = this->GetMembership();
        this->Call("join", makeMembership(own.index, own.size, own.key, own.population));
    }
};

class PythonServiceBehaviour : public PythonBehaviour<ServiceBehaviour>
{
  public:
    double GetIdentityLifetime() const override
    {
        return Ask("get_identity_lifetime", "a number", 0.0);
    }

    bool IsAlwaysGood() const override
    {
        return AskWhether("is_always_good", false);
    }

    bool IsAlwaysBad() const override
    {
        return AskWhether("is_always_bad", false);
    }

    bool WatchesReputation() const override
    {
        return AskWhether("watches_reputation", false);
    }

    void OnReputation(double reputation) override
    {
        if (Has("on_reputation"))
        {
            Call("on_reputation", reputation);
        }
    }

  protected:
    /** In C++ the method is const. Here the first calls are checked for that. */
    double GetGoodProbability(double now, double amount) const override
    {
        static const py::handle listNumbers = Import("_classes", "list_numbers");
        const char* method = "get_good_probability";
        const auto ask = [&] { return Ask(method, "a number", 0.0, now, amount); };
        const double probability = ask();
        if (m_checksLeft > 0 && !std::isnan(probability))
        {
            --m_checksLeft;
            const py::object before = listNumbers(GetInstance());
            if (ask() != probability || !before.equal(listNumbers(GetInstance())))
            {
                FailPlugin(*this,
                           method,
                           "draws or counts, but the monitor also asks it, for the ground truth; "
                           "give a probability, or use draw_own");
            }
        }
        return probability;
    }

  private:
    mutable uint32_t m_checksLeft{32};
};

py::object
ToPython(const AdviceBehaviour::Question& question)
{
    static const py::handle makeQuestion = Import("behaviours", "Question");
    return makeQuestion(question.target, question.now, question.aboutAlly);
}

class PythonAdviceBehaviour : public PythonBehaviour<AdviceBehaviour>
{
  public:
    bool IsHonest() const override
    {
        return AskWhether("is_honest", false);
    }

    bool IsAlwaysSilent() const override
    {
        return AskWhether("is_always_silent", false);
    }

    bool GoesToBadProviders() const override
    {
        return AskWhether("goes_to_bad_providers", false);
    }

    uint32_t GetIdentities() const override
    {
        return Ask("get_identities", "a whole number", uint32_t{1});
    }

  protected:
    std::optional<double> Distort(double value, const Question& question) override
    {
        return Ask("distort", "a number or None", std::optional(value), value, ToPython(question));
    }

    bool IsHonestAbout(const Question& question) const override
    {
        const char* method = "is_honest_about";
        return Has(method) ? AskWhether(method, false, ToPython(question)) : IsHonest();
    }

    double GetIdentityError(uint32_t identity, const Question& question) const override
    {
        const char* method = "get_identity_error";
        return Has(method) ? Ask(method, "a number", 0.0, identity, ToPython(question)) : 0;
    }
};

} // namespace

void
DeclareServiceBehaviour(TypeId& type)
{
    type.SetParent<ServiceBehaviour>().AddConstructor<PythonServiceBehaviour>();
}

void
DeclareAdviceBehaviour(TypeId& type)
{
    type.SetParent<AdviceBehaviour>().AddConstructor<PythonAdviceBehaviour>();
}

} // namespace ns3::trust::detail
