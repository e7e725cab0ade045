// SPDX-License-Identifier: GPL-2.0-only

// What a user's own model, discovery, behaviour or metric can do wrong.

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

class FaultyDiscovery : public Faulty<FaultyDiscovery, Discovery>
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = Declare("test::FaultyDiscovery");
        return tid;
    }

    Plan GetPlan(uint32_t) const override
    {
        return {Give("plan", NAN, 1)};
    }

    std::unique_ptr<Search> Begin(Lookup& lookup) override
    {
        if (Give("managers", 1, 0) > 0)
        {
            lookup.AskManagers();
        }
        lookup.Recall({{1, lookup.GetTargets()[0], Give("recall", 2)}});
        lookup.Ask({static_cast<PeerId>(Give("ask", 999, 1))}, 1);
        return std::make_unique<Follower>(*this);
    }

    std::vector<PeerId> Refer(PeerId, uint32_t) override
    {
        return {static_cast<PeerId>(Give("refer", 999, 2))};
    }

    void OnStart() override
    {
        GetHost().After(Seconds(Give("delay", 0)), [this] { Give("timer", 0); });
    }

    void OnRating(const Rating& rating, const Advice&) override
    {
        GetHost().Tell(Give("tell", 999, Discovery::NEARBY), {rating.target}, 0);
    }

    void OnTold(PeerId, Context, const std::vector<Word>&) override
    {
        Give("told", 0);
    }

  private:
    struct Follower : Search
    {
        explicit Follower(const FaultyDiscovery& owner)
            : discovery(owner)
        {
        }

        void OnClosed(Lookup&) override
        {
            discovery.Give("closed", 0);
        }

        const FaultyDiscovery& discovery;
    };
};

class FaultyGlobal : public Faulty<FaultyGlobal, GlobalModel>
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = Declare("test::FaultyGlobal");
        return tid;
    }

    std::unique_ptr<ScoreKeeper> CreateKeeper(const Priors&) const override
    {
        return Give("keeper", 0) > 0 ? std::make_unique<Keeper>(*this) : nullptr;
    }

    std::optional<Recommendation> Publish(const Rating&) override
    {
        return Recommendation{0, 0, Give("publish", 3)};
    }

  private:
    struct Keeper : ScoreKeeper
    {
        explicit Keeper(const FaultyGlobal& owner)
            : model(owner)
        {
        }

        Advice Answer(PeerId, double) override
        {
            return AsScore(model.Give("score", 1.5));
        }

        uint32_t GetSteps() const override
        {
            return model.Give("steps", 1e9, 1);
        }

        void Step(uint32_t, Post& post) override
        {
            kept = &post;
            post.Send(model.Give("manager", 999, post.GetCoordinator()),
                      {0, 0, model.Give("send", -1)});
        }

        void Receive(const Score& score, PeerId from) override
        {
            if (model.Give("receive", 1, 0) > 0 && kept != nullptr)
            {
                kept->Send(from, score);
            }
        }

        const FaultyGlobal& model;
        Post* kept{nullptr};
    };
};

class FaultyMetric : public Faulty<FaultyMetric, Metric>
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = Declare("test::FaultyMetric");
        return tid;
    }

    Column GetColumn() const override
    {
        return {Has("taken") ? "bytes" : Has("name") ? "a,b" : "mine", Has("unit") ? "" : "ms"};
    }

  private:
    bool Has(const char* fault) const
    {
        return Give(fault, 1, 0) > 0;
    }

    void Watch(const ApplicationContainer&) override
    {
        Listen(Has("trace")       ? "Ratings"
               : Has("signature") ? "LookupEnd"
                                  : "Rating",
               &FaultyMetric::OnRating);
    }

    void OnRating(PeerId peer, const Rating&)
    {
        Record(Give("peer", 999, peer), Give("record", NAN));
    }
};

NS_OBJECT_ENSURE_REGISTERED(FaultyDiscovery);
NS_OBJECT_ENSURE_REGISTERED(FaultyGlobal);
NS_OBJECT_ENSURE_REGISTERED(FaultyMetric);
NS_OBJECT_ENSURE_REGISTERED(FaultyModel);
NS_OBJECT_ENSURE_REGISTERED(FaultyProvider);
NS_OBJECT_ENSURE_REGISTERED(FaultyRater);

TEST(Plugins, AFaultEndsTheRunAndNamesTheTypeAndTheMethod)
{
    [[maybe_unused]] const ThrowsThroughAnEvent leaks{};
    const std::string model = "--model=test::FaultyModel[Fault=";
    const std::string discovery = "--discovery=test::FaultyDiscovery[Fault=";
    const std::string global = "--model=test::FaultyGlobal[Fault=";
    const std::string metric = "--metrics=test::FaultyMetric[Fault=";
    const std::vector<std::pair<std::string, std::string>> cases{
        {discovery + "plan]", "test::FaultyDiscovery::GetPlan gave a number of timeouts of nan"},
        {discovery + "ask]", "FaultyDiscovery::Begin threw: Ask was given 999, which is no peer's"},
        {discovery + "managers]", "Begin threw: AskManagers needs managers"},
        {discovery + "recall]", "FaultyDiscovery::Lookup::Recall gave a value of 2"},
        {discovery + "refer]", "FaultyDiscovery::Refer gave 999"},
        {discovery + "closed-throws]", "FaultyDiscovery::Search::OnClosed threw"},
        {discovery + "delay]", "FaultyDiscovery::OnStart threw: After takes a positive delay"},
        {discovery + "timer-throws]", "FaultyDiscovery::After's timer threw"},
        {discovery + "tell]", "FaultyDiscovery::OnRating threw: Tell was given 999"},
        {discovery + "told-throws]", "FaultyDiscovery::OnTold threw"},
        {global + "keeper]", "test::FaultyGlobal::CreateKeeper gave no keeper"},
        {global + "publish]", "FaultyGlobal::Publish gave a value of 3"},
        {global + "score]", "FaultyGlobal::ScoreKeeper::Answer gave a value of 1.5"},
        {global + "steps]", "FaultyGlobal::ScoreKeeper::GetSteps gave a number of steps"},
        {global + "manager]", "ScoreKeeper::Step threw: Send was given 999, which is no manager"},
        {global + "send]",
         "ScoreKeeper::Step threw: Send takes a kind below 64 and a value from 0"},
        {global + "receive]", "ScoreKeeper::Receive threw: a Post can send only during Step"},
        {global + "receive-throws]", "FaultyGlobal::ScoreKeeper::Receive threw"},
        {metric + "taken]", "test::FaultyMetric::GetColumn gave the column 'bytes', but"},
        {metric + "name]", "GetColumn gave the column 'a,b'; a name is"},
        {metric + "unit]", "GetColumn gave the column 'mine' with no unit"},
        {metric + "trace]", "FaultyMetric::Watch threw: there is no trace source 'Ratings'"},
        {metric + "signature]", "a handler of LookupEnd must take (PeerId, const LookupResult&)"},
        {metric + "peer]", "FaultyMetric::Record was given 999, which is no peer's id"},
        {metric + "record]", "FaultyMetric::Record was given nan"},
        {metric + "record-throws]", "FaultyMetric::Listen's handler of Rating threw"},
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
