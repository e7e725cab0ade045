// SPDX-License-Identifier: GPL-2.0-only

// What a user's own model or behaviour can do wrong.

#include "../trust-test-leaks.h"
#include "../trust-test-sim.h"

#include "ns3/core-module.h"
#include "ns3/trust-module.h"

namespace ns3::trust::detail
{

/** Adds the attribute Fault, which names what goes wrong. */
template <typename Type, typename Base>
class Faulty : public Base
{
  public:
    static TypeId Declare(const char* name)
    {
        return TypeId(name).SetParent<Base>().template AddConstructor<Type>().AddAttribute(
            "Fault",
            "",
            StringValue(""),
            MakeStringAccessor(&Faulty::m_fault),
            MakeStringChecker());
    }

  protected:
    double Give(const std::string& what, double wrong, double right = 0.5) const
    {
        if (m_fault == what + "-throws")
        {
            std::map<int, int>().at(0);
        }
        return m_fault == what ? wrong : right;
    }

  private:
    std::string m_fault;
};

class FaultyModel : public Faulty<FaultyModel, TrustModel>
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = Declare("test::FaultyModel");
        return tid;
    }

    Fields GetFields() const override
    {
        return Give("fields", 255, field::VALUE | field::COUNT);
    }

    void Observe(const Rating&, const Advice&) override
    {
        Give("observe", 0);
    }

    std::optional<Recommendation> Recommend(PeerId, Context, double) override
    {
        return Recommendation{0, 0, Give("value", -1), Give("confidence", 2), Give("count", NAN)};
    }

    double Evaluate(PeerId, const Evidence&) override
    {
        return Give("trust", 1.5);
    }

    std::optional<double> GetCredibility(PeerId, double) override
    {
        return Give("credibility", 5.6);
    }

    std::optional<double> GetUsefulness(PeerId, double) override
    {
        return Give("usefulness", -2);
    }

    std::optional<double> GetUncertainty(PeerId, const Evidence&) override
    {
        return Give("uncertainty", INFINITY);
    }
};

class FaultyProvider : public Faulty<FaultyProvider, ServiceBehaviour>
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = Declare("test::FaultyProvider");
        return tid;
    }

    double GetGoodProbability(double, double) const override
    {
        return Give("probability", 70);
    }
};

class FaultyRater : public Faulty<FaultyRater, AdviceBehaviour>
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = Declare("test::FaultyRater");
        return tid;
    }

    std::optional<double> Distort(double, const Question&) override
    {
        return Give("lie", NAN);
    }
};

NS_OBJECT_ENSURE_REGISTERED(FaultyModel);
NS_OBJECT_ENSURE_REGISTERED(FaultyProvider);
NS_OBJECT_ENSURE_REGISTERED(FaultyRater);

TEST(Plugins, AFaultEndsTheRunAndNamesTheTypeAndTheMethod)
{
    [[maybe_unused]] const ThrowsThroughAnEvent leaks{};
    const std::string model = "--model=test::FaultyModel[Fault=";
    const std::vector<std::pair<std::string, std::string>> cases{
        {model + "credibility]",
         "test::FaultyModel::GetCredibility gave a credibility of 5.6, outside [0, 1]"},
        {model + "value]", "test::FaultyModel::Recommend gave a value of -1"},
        {model + "value] --discovery=manager", "Recommend gave a value of -1"},
        {model + "count]", "Recommend gave a count of nan"},
        {model + "fields]", "GetFields gave a set of fields of 255"},
        {model + "trust]", "Evaluate gave a trust of 1.5"},
        {model + "usefulness]", "GetUsefulness gave"},
        {model + "uncertainty]", "GetUncertainty gave an uncertainty of inf"},
        {model + "observe-throws]", "test::FaultyModel::Observe threw: map::at"},
        {model + "trust-throws] --discovery=adaptive",
         "test::FaultyModel::Evaluate threw: map::at"},
        {"--providers=test::FaultyProvider[Fault=probability]",
         "GetGoodProbability gave a probability of 70"},
        {"--raters=test::FaultyRater[Fault=lie]", "test::FaultyRater::Distort gave a value of nan"},
        {"--raters=sybil[Lie=test::FaultyRater[Fault=lie-throws]]",
         "trust-sim: test::FaultyRater::Distort threw"},
    };
    for (const auto& [flags, cause] : cases)
    {
        const Sim sim("--nodes=16 --rounds=4 " + flags);
        EXPECT_EQ(sim.status, 1) << flags;
        EXPECT_TRUE(Mentions(sim.errors, cause));
        EXPECT_EQ(sim.Read("summary.csv"), "");
    }
}

TEST(Plugins, AFieldThatDoesNotTravelMayHoldAnything)
{
    EXPECT_EQ(Sim("--nodes=16 --rounds=4 --model=test::FaultyModel[Fault=confidence]").status, 0);
}

} // namespace ns3::trust::detail
