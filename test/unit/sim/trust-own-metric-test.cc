// SPDX-License-Identifier: GPL-2.0-only

#include "../trust-test-sim.h"
#include "../trust-test-world.h"

#include "ns3/uinteger.h"

namespace ns3::trust::detail
{

/** The error of each trust value at good peers, as the monitor has it. */
class ErrorMetric : public Metric
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("test::ErrorMetric")
                                .SetParent<Metric>()
                                .AddConstructor<ErrorMetric>()
                                .AddAttribute("Combine",
                                              "",
                                              UintegerValue(MEAN),
                                              MakeUintegerAccessor(&ErrorMetric::m_combine),
                                              MakeUintegerChecker<uint32_t>());
        return tid;
    }

    Column GetColumn() const override
    {
        return {"error_" + std::to_string(m_combine),
                "trust, 0 to 1",
                LOWER,
                static_cast<Combine>(m_combine)};
    }

  private:
    void Watch(const ApplicationContainer&) override
    {
        Listen("LookupEnd", &ErrorMetric::OnLookupEnd);
    }

    void OnLookupEnd(PeerId requester, const LookupResult& result)
    {
        for (const Candidate& candidate : result.candidates)
        {
            const auto truth =
                GetTruth().GetExpectedRating(requester, candidate.peer, result.context);
            if (truth && GetTruth().IsGood(requester))
            {
                Record(requester, std::abs(candidate.trust - *truth));
            }
        }
    }

    uint32_t m_combine{};
};

NS_OBJECT_ENSURE_REGISTERED(ErrorMetric);

using OwnMetric = World;

TEST_F(OwnMetric, OneThatRepeatsTheMonitorsErrorAgreesInEveryFile)
{
    const Sim sim("--nodes=30 --rounds=6 --model=cerep:0.5,beta:0.5 --metrics=test::ErrorMetric "
                  "--providers=good:0.4,value-cheat:0.3,whitewash[Lifetime=2]:0.3");
    for (const char* file : {"summary.csv", "rounds.csv", "by-model.csv", "by-model-rounds.csv"})
    {
        EXPECT_EQ(sim.Cells(file, "error_0"), sim.Cells(file, "trust_mae")) << file;
    }
    EXPECT_GT(sim["error_0"], 0);
    EXPECT_EQ(sim.Read("columns.csv"), "column,unit,better\nerror_0,\"trust, 0 to 1\",lower\n");
    EXPECT_TRUE(Mentions(sim.out, "error_0"));
    EXPECT_TRUE(Mentions(Sim("--metrics=test::ErrorMetric --PrintColumns").out, "\nerror_0\n"));
}

TEST_F(OwnMetric, EachWayToCombine)
{
    Install(3, "direct");
    for (const char* combine : {"0", "1", "2", "3"})
    {
        monitor->AddMetric(std::string("test::ErrorMetric[Combine=") + combine + "]");
    }
    EXPECT_FALSE(monitor->Get("error_0"));
    EXPECT_EQ(Column("error_1"), 0);
    EXPECT_FALSE(monitor->Get("error_3"));

    App(0)->Report(1, 0.75);
    Look(0, {1, 99}); // No peer holds 99.
    Look(0, {2});
    EXPECT_EQ(Column("error_0"), 0.375);
    EXPECT_EQ(Column("error_1"), 0.75);
    EXPECT_EQ(Column("error_2"), 0.25);
    EXPECT_EQ(Column("error_3"), 0.5);
    EXPECT_EQ(monitor->GetByRound("error_0"), (std::vector<std::optional<double>>{0.25, 0.5}));
    EXPECT_TRUE(Mentions(InputErrorOf([&] { monitor->AddMetric("test::ErrorMetric"); }),
                         "before the first lookup"));
}

TEST_F(OwnMetric, AReplayHasNoTruth)
{
    const TempFile log("1,2,1,0\n2,3,0,90000\n");
    EXPECT_EQ(Sim("--metrics=test::ErrorMetric --ratings=" + log.GetPath()).Text("error_0"), "");
}

} // namespace ns3::trust::detail
