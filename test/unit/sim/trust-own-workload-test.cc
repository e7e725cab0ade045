// SPDX-License-Identifier: GPL-2.0-only

// Deals, roles and identities, as a script or a plugin sees them.

#include "../trust-test-leaks.h"
#include "../trust-test-sim.h"
#include "../trust-test-warnings.h"
#include "../trust-test-world.h"

#include "ns3/double.h"

namespace ns3::trust::detail
{

class OwnSuccessRate : public Metric
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<OwnSuccessRate, Metric>("OwnSuccessRate");
        return tid;
    }

    Column GetColumn() const override
    {
        return {"own_success", "share of deals", HIGHER, MEAN};
    }

  private:
    void Watch(const ApplicationContainer&) override
    {
        Listen("Deal", &OwnSuccessRate::OnDeal);
    }

    void OnDeal(PeerId requester, const Deal& deal)
    {
        if (GetTruth().IsGood(deal.requester))
        {
            Record(requester, deal.outcome == Deal::RATED && deal.rating > 0.5 ? 1 : 0);
        }
    }
};

NS_OBJECT_ENSURE_REGISTERED(OwnSuccessRate);

/** Does what a test says. */
class ScriptedWorkload : public Workload
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<ScriptedWorkload, Workload>("ScriptedWorkload")
                .AddAttribute("Bonus",
                              "Only the fourth round reads it.",
                              DoubleValue(0),
                              MakeSettingAccessor<DoubleValue>(&ScriptedWorkload::m_bonus,
                                                               "it needs four rounds"),
                              MakeDoubleChecker<double>());
        return tid;
    }

    Time GetShortestRound(Time, Time) const override
    {
        return MilliSeconds(followsClock ? 500 : 0);
    }

    static inline bool followsClock{true};
    static inline std::function<void(World&)> play;
    static inline std::vector<double> closed; //!< Their amounts.
    static inline std::vector<std::tuple<PeerId, PeerId, std::vector<uint8_t>>> notices;

  private:
    void StartRound(uint32_t round) override
    {
        m_bonus.Read(round == 3);
        play(GetWorld());
    }

    void OnDeal(const Request&, const Deal& deal) override
    {
        closed.push_back(deal.amount);
    }

    void OnNotice(PeerId receiver, PeerId sender, const std::vector<uint8_t>& bytes) override
    {
        notices.emplace_back(receiver, sender, bytes);
    }

    Setting<double> m_bonus;
};

NS_OBJECT_ENSURE_REGISTERED(ScriptedWorkload);

static const std::string SCRIPTED = "--nodes=4 --model=direct --providers=good --raters=honest "
                                    "--workload=ns3::trust::ScriptedWorkload";

static void
Open(Workload::World& world, const std::vector<PeerId>& providers, double amount = 1)
{
    Workload::Request request;
    request.providers = providers;
    request.amount = amount;
    world.GetPeer(0).Open(request);
}

TEST(OwnWorkload, ADealThatIsGivenUpForTheNextCountsOnceAsLost)
{
    ScriptedWorkload::closed.clear();
    ScriptedWorkload::play = [](Workload::World& world) {
        Open(world, {1}, 1);
        Open(world, {2}, 2);
    };
    const Sim sim(SCRIPTED + " --rounds=1");
    EXPECT_EQ(ScriptedWorkload::closed, std::vector<double>{2});
    EXPECT_EQ(sim["deals"], 2);
    EXPECT_EQ(sim["deals_lost"], 1);
    EXPECT_TRUE(sim.Says("while its last was still open"));
}

TEST(OwnWorkload, ARoundWithNoClockEndsOnceAndMayEndAtOnce)
{
    ScriptedWorkload::followsClock = false;
    ScriptedWorkload::play = [](Workload::World& world) { world.EndRound(); };
    EXPECT_EQ(Sim(SCRIPTED + " --rounds=20000")["rounds"], 20000);
    ScriptedWorkload::play = [](Workload::World& world) {
        world.After(Seconds(1), [&world] {
            world.EndRound();
            world.EndRound();
        });
    };
    [[maybe_unused]] const ThrowsThroughAnEvent leaks{};
    EXPECT_TRUE(Sim(SCRIPTED + " --rounds=4").Says("EndRound was called twice"));
    ScriptedWorkload::followsClock = true;
}

TEST(OwnWorkload, AMetricWorksOutTheSuccessRateFromDeals)
{
    for (const std::string flags :
         {"--loss=0.3 --uptime=3 --downtime=1", "--workload=files[Downloads=3] --loss=0.2"})
    {
        const Sim sim("--nodes=24 --rounds=5 --metrics=ns3::trust::OwnSuccessRate " + flags);
        EXPECT_GT(sim["deals_lost"], 0);
        EXPECT_EQ(sim.Cells("rounds.csv", "own_success"), sim.Cells("rounds.csv", "success_rate"));
        EXPECT_EQ(sim["own_success"], sim["success_rate"]);
    }
}

TEST(OwnWorkload, ItsMessagesAndDealsTravelAndAreCounted)
{
    ScriptedWorkload::notices.clear();
    ScriptedWorkload::play = [](Workload::World& world) {
        world.GetPeer(0).Send(2, {7, 8, 9});
        Workload::Request request;
        request.providers = {3};
        world.GetPeer(1).Open(request);
    };
    const Sim sim(SCRIPTED + " --rounds=1");
    ASSERT_EQ(ScriptedWorkload::notices.size(), 1U);
    EXPECT_EQ(ScriptedWorkload::notices[0], std::tuple(2U, 0U, std::vector<uint8_t>{7, 8, 9}));
    EXPECT_EQ(sim["deals"], 1);
    EXPECT_EQ(sim["service_bytes"], (12 + 3) + 2 * 12 + 2 * 28 + 5 * 28);
    EXPECT_EQ(sim["messages"], 0);
}

TEST(OwnWorkload, AMisuseEndsTheRunWithItsCause)
{
    [[maybe_unused]] const ThrowsThroughAnEvent leaks{};
    using W = Workload::World;
    for (const auto& [misuse, cause] : std::vector<std::pair<std::function<void(W&)>, std::string>>{
             {[](W& w) { w.GetPeer(4); }, "was given 4, which is no peer's id"},
             {[](W& w) { w.GetPeer(0).Send(9, {}); }, "no address of 9"},
             {[](W& w) { w.GetPeer(0).Send(1, std::vector<uint8_t>(1500)); }, "from 0 to 1460"},
             {[](W& w) {
                  w.GetPeer(0).Rate({1, 2}, nullptr);
              },
              "a rating must be from 0 to 1"},
             {[](W& w) { w.After(Seconds(-1), [] {}); }, "delay"},
             {[](W& w) { w.EndRound(); }, "follow the clock"},
             {[](W& w) { w.GetPeer(0).After(Time(), nullptr); }, "takes a function"},
             {[](W& w) { w.After(Time(), [] { throw std::runtime_error("boom"); }); },
              "ScriptedWorkload::After's timer threw: boom"},
             {[](W& w) { Open(w, {0}); }, "other peers as providers"},
             {[](W& w) {
                  Open(w, {1, 1});
              },
              "each once"},
             {[](W& w) {
                  w.GetPeer(0).GetApplication().Leave();
                  Open(w, {1});
              },
              "IsRunning"},
             {[](W& w) { w.SetTime(0.5); }, "follow no clock"},
             {[](W& w) { w.ScorePrediction(0, NAN, 1); }, "a trust"}})
    {
        ScriptedWorkload::play = misuse;
        const Sim sim(SCRIPTED + " --rounds=1");
        EXPECT_NE(sim.status, 0) << cause;
        EXPECT_TRUE(sim.Says(cause)) << sim.errors;
    }
}

TEST(OwnWorkload, ItsSettingThatNothingReadsIsWarnedOf)
{
    ScriptedWorkload::play = [](Workload::World&) {};
    EXPECT_TRUE(
        Sim(SCRIPTED + "[Bonus=2] --rounds=3")
            .Says("Bonus in ns3::trust::ScriptedWorkload has no effect: it needs four rounds"));
    EXPECT_TRUE(Sim(SCRIPTED + " --ns3::trust::ScriptedWorkload::Bonus=2 --rounds=3")
                    .Says("ScriptedWorkload::Bonus has no effect"));
    EXPECT_EQ(Sim(SCRIPTED + "[Bonus=2] --rounds=4").errors, "");
    EXPECT_EQ(Sim(SCRIPTED + " --rounds=3").errors, "");
}

using OwnScript = World;

TEST_F(OwnScript, DealsThatAnApplicationReportsFillTheSameColumns)
{
    Install(3, "beta");
    monitor->AddMetric("ns3::trust::OwnSuccessRate");
    App(0)->ReportDeal({NO_PEER, 1, Deal::RATED, 1, 0.9});
    App(0)->ReportDeal({NO_PEER, 2, Deal::LOST});
    App(0)->ReportDeal({NO_PEER, NO_PEER, Deal::NO_OFFER});
    App(0)->Report(2, 0);
    EXPECT_EQ(Column("deals"), 4);
    EXPECT_EQ(Column("deals_lost"), 1);
    EXPECT_EQ(Column("deals_no_offer"), 1);
    EXPECT_EQ(Column("success_rate"), 0.25);
    EXPECT_EQ(Column("own_success"), 0.25);
    EXPECT_EQ(Column("success_rate_rated"), 0.5);
    EXPECT_EQ(Column("prediction_accuracy"), 1);
    // Each rated deal reached the model once, and the lost one not at all.
    EXPECT_EQ(App(0)->GetModel()->Recommend(1, 0, 0)->count, 1);
    EXPECT_EQ(App(0)->GetModel()->Recommend(2, 0, 0)->count, 1);
    EXPECT_THROW(App(0)->ReportDeal({NO_PEER, 1, Deal::RATED, 1, 1.5}), InputError);
    EXPECT_THROW(App(0)->ReportDeal({}), InputError);
    EXPECT_THROW(App(0)->ReportDeal({NO_PEER, 0, Deal::LOST}), InputError);
    EXPECT_EQ(Column("deals"), 4);
}

TEST_F(OwnScript, ChosenNodesGetTheirRolesAndTheSharesAreOfTheOthers)
{
    nodes.Create(12);
    overlay.Install(nodes);
    TrustHelper helper("beta");
    helper.SetProviders("good:0.5,random:0.5");
    helper.SetRaters("honest:0.8,collude:0.2");
    helper.SetProviders(NodeContainer(nodes.Get(0), nodes.Get(1), nodes.Get(2)), "bad");
    helper.SetProviders(NodeContainer(nodes.Get(2), nodes.Get(3)), "good:0.5,graded:0.5");
    helper.SetRaters(NodeContainer(nodes.Get(0), nodes.Get(11)), "collude");
    Install(12, helper);
    std::map<std::string, int> counts;
    int colluders = 0;
    for (uint32_t i = 0; i < 12; ++i)
    {
        const std::string role = GetShortName(App(i)->GetServiceBehaviour()->GetInstanceTypeId());
        ++counts[role];
        EXPECT_EQ(role == "bad", i < 2) << i;
        EXPECT_TRUE(role != "graded" || i == 2 || i == 3) << i;
        const bool colludes = !App(i)->GetAdviceBehaviour()->IsHonest();
        colluders += colludes ? 1 : 0;
        EXPECT_TRUE(i == 0 || i == 11 ? colludes : !colludes || role != "good") << i;
        // Chosen or drawn, those with one role are allies.
        EXPECT_EQ(Inside(0).advice.witness.role.isAlly(i), colludes) << i;
    }
    EXPECT_EQ(counts,
              (std::map<std::string, int>{{"bad", 2}, {"good", 5}, {"graded", 1}, {"random", 4}}));
    EXPECT_EQ(colluders, 4);
}

TEST_F(OwnScript, ARoleForNodesThatAreNoPeersIsWarnedOf)
{
    std::ostringstream warnings;
    const WarningSink sink(warnings);
    nodes.Create(3);
    overlay.Install(nodes);
    TrustHelper helper;
    helper.SetRaters(NodeContainer(1), "invert");
    Install(3, helper);
    EXPECT_NE(warnings.str().find("the rater invert has no effect"), std::string::npos);
}

TEST_F(OwnScript, ItHearsOfLeavingJoiningAndNewIdentitiesAndFindsTheirNodes)
{
    nodes.Create(3);
    overlay.Install(nodes);
    TrustHelper helper;
    helper.SetProviders(NodeContainer(nodes.Get(2)), "whitewash[Lifetime=2]");
    Install(3, helper);
    std::string story;
    const auto tell = +[](std::string* text, std::string what) { *text += what; };
    App(2)->TraceConnect("Leave", "left ", MakeBoundCallback(tell, &story));
    App(2)->TraceConnect("Join", "joined ", MakeBoundCallback(tell, &story));
    App(2)->TraceConnectWithoutContext("NewIdentity",
                                       MakeBoundCallback(
                                           +[](std::string* text, PeerId before, PeerId now) {
                                               *text += std::to_string(before) + ">" +
                                                        std::to_string(now) + " ";
                                           },
                                           &story));
    // Two reasons to be away are one absence.
    App(2)->Leave();
    LeaveNetwork(nodes.Get(2), Absence::CHURN);
    App(2)->Join();
    EXPECT_EQ(story, "left ");
    ReturnToNetwork(nodes.Get(2), Absence::CHURN);
    RunFor(Seconds(4.5));
    EXPECT_EQ(story, "left joined 2>3 3>4 ");
    for (const PeerId id : {2, 3, 4})
    {
        EXPECT_EQ(App(0)->FindPeer(id)->GetNode(), nodes.Get(2));
    }
    EXPECT_FALSE(App(0)->FindPeer(5));
    EXPECT_FALSE(App(0)->FindPeer(NO_PEER));

    Address source;
    App(0)->TraceConnectWithoutContext(
        "Rx",
        MakeBoundCallback(
            +[](Address* kept, Ptr<const Packet>, const Address& from) { *kept = from; },
            &source));
    App(1)->Leave();
    Look(0, {1});
    EXPECT_EQ(source, App(0)->FindPeer(4)->GetAddress());
}

} // namespace ns3::trust::detail
